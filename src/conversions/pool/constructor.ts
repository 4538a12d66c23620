import { constructorOf } from '../../source/classes';
import { applyEdits, matchAt, replace, replaceSpan, startsLine, type Edit } from '../../source/edits';
import { spanOf } from '../../source/parse';
import { findAll, isReference, isThis, rebindsThis } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import { endOfLineAt, renderMembers, type Block } from '../shared/class-body';
import { indented } from '../shared/members';
import { boundNames, orUndefined, ownParameters, type Parameter } from '../shared/parameters';
import { typeText } from '../shared/type-text';
import type { Subject } from '../subject';
import { returnsIn } from './stale-state';
import { selfReferences } from './this-flow';

/** A constructor's statements: those up to `super(…)`, which stay, and the rest, which become a method. */
export interface Halves {
  head: ts.Statement[];
  tail: ts.Statement[];
}

export function halvesOf({ node, name }: Subject): Halves {
  const constructor = constructorOf(node);
  const statements = constructor?.body?.statements ?? [];
  const replacement = statements
    .flatMap(returnsIn)
    .find(({ expression }) => expression && !isThis(expression));
  if (replacement)
    refuse(
      replacement,
      'constructor-returns',
      `The constructor of ${name} may return another object, which a pool cannot reuse.`,
    );
  const [early] = constructor?.parameters.flatMap(selfReferences) ?? [];
  if (early)
    refuse(
      early,
      'default-reads-this',
      `This default reads ${name} before it is initialized again. Move it into the constructor's body first.`,
    );
  const split = statements.findLastIndex((statement) => superCallsIn(statement).length > 0) + 1;
  const head = statements.slice(0, split);
  const [tangled] = head.flatMap((statement) => [...returnsIn(statement), ...selfReferences(statement)]);
  if (tangled)
    refuse(
      tangled,
      'tangled-super',
      `The constructor of ${name} has to be split after super(), and this lies before the last such call. Call super() once, on a line of its own.`,
    );
  return { head, tail: statements.slice(split) };
}

function superCallsIn(code: ts.Node): ts.CallExpression[] {
  return findAll(code, ts.isCallExpression, (node) => !rebindsThis(node)).filter(
    ({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword,
  );
}

/** The head as statements of a method, with `instead` for each `super(…)`. */
export function headWithout(
  { node }: Subject,
  head: ts.Statement[],
  instead: ((args: string) => string) | undefined,
  calls: Edit[],
): string[] {
  const { text } = node.getSourceFile();
  const inFile = calls.filter((edit) => edit.file === node.getSourceFile());
  return head.flatMap((statement) => {
    const supers = superCallsIn(statement);
    if (!instead && ts.isExpressionStatement(statement) && supers[0] === statement.expression) return [];
    const argumentsOf = (call: ts.CallExpression) =>
      applyEdits(text, inFile, { start: call.arguments.pos, end: call.end - 1 }).replace(/^ +| +$/g, '');
    const outside = inFile.filter(
      ({ start }) => !supers.some((call) => call.pos <= start && start < call.end),
    );
    return applyEdits(
      text,
      [...outside, ...supers.map((call) => replace(call, instead?.(argumentsOf(call)) ?? 'undefined'))],
      spanOf(statement),
    );
  });
}

/** The constructor's parameters as they are written, defaults and patterns included. */
export function parametersAsWritten(
  subject: Subject,
  constructor: ts.ConstructorDeclaration,
  calls: Edit[],
): Parameter[] {
  const file = constructor.getSourceFile();
  const textOf = (node: ts.Node) =>
    applyEdits(
      file.text,
      calls.filter((edit) => edit.file === file),
      spanOf(node),
    );
  return ownParameters(subject, constructor).map((parameter) => {
    const { name, initializer } = parameter.declaration!;
    return { ...parameter, pattern: textOf(name), initializer: initializer && textOf(initializer) };
  });
}

/** Gives each destructured parameter a name, under which the constructor passes it on whole. */
export function nameParameters({ style }: Subject, parameters: Parameter[]): Edit[] {
  return parameters.flatMap(({ name, type, declaration }) => {
    if (!declaration || declaration.name.getText() === name) return [];
    return [
      replace(declaration.name, declaration.type || style.javascript || !type ? name : `${name}: ${type}`),
    ];
  });
}

/** What the tail needs from the constructor's parameters and from the head's variables. */
export function variablesPassed(
  subject: Subject,
  constructor: ts.ConstructorDeclaration,
  { head, tail }: Halves,
): Parameter[] {
  const used = new Set(tail.flatMap((statement) => findAll(statement, isReference)).map(({ text }) => text));
  const declared = ownParameters(subject, constructor);
  const variables = head
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  return [...constructor.parameters, ...variables].flatMap((declaration): Parameter[] => {
    const isProperty = ts.isParameterPropertyDeclaration(declaration, constructor);
    const names = [declaration.name, ...findAll(declaration.name, ts.isIdentifier)].filter(
      (name) =>
        (name.parent as ts.NamedDeclaration).name === name &&
        boundNames(declaration.name).includes(name.getText()),
    );
    return [...new Map(names.map((name) => [name.getText(), name]))]
      .filter(([text]) => isProperty || used.has(text))
      .map(([text, name]) => {
        const parameter =
          name === declaration.name
            ? declared.find((candidate) => candidate.declaration === declaration)
            : undefined;
        const written = parameter?.properties
          ? undefined
          : (parameter?.type ?? (name === declaration.name ? declaration.type?.getText() : undefined));
        const type = written ?? typeText(subject, subject.checker.getTypeAtLocation(name));
        return {
          name: text,
          type: written && parameter?.optional && !declaration.initializer ? orUndefined(written) : type,
        };
      });
  });
}

/** What only a constructor can say, said so that a method can. */
export function constructorOnlyEdits({ tail }: Halves): Edit[] {
  const targets = tail
    .flatMap((statement) => findAll(statement, ts.isMetaProperty, (node) => !rebindsThis(node)))
    .filter((meta) => meta.keywordToken === ts.SyntaxKind.NewKeyword);
  const returned = tail.flatMap(returnsIn).flatMap(({ expression }) => expression ?? []);
  return [
    ...targets.map((meta) => replace(meta, 'this.constructor')),
    ...returned.map((value) => replaceSpan(value, value.pos, value.end, '')),
  ];
}

/**
 * Ends the constructor after its head, and opens the method that the tail then is the body of, with other members in
 * between. The tail's own lines are not touched.
 */
export function splitConstructor(
  subject: Subject,
  { head, tail }: Halves,
  closing: string[],
  between: Block[],
  opening: Block,
): Edit[] {
  const { node, style } = subject;
  const { newline, memberIndent, indent } = style;
  const body = constructorOf(node)!.body!;
  const { text } = node.getSourceFile();
  const at = endOfLineAt(text, head.at(-1)?.end ?? body.statements.pos);
  const members = newline + renderMembers([[...indented(closing), '}'], ...between, opening], style);
  const spaces = matchAt(/[ \t]*/y, text, at);
  const isLineEnd = /[\r\n]/.test(text.charAt(at + spaces.length));
  const brace = body.end - 1;
  const beforeBrace = text.slice(0, brace).replace(/[ \t]*$/, '').length;
  const breakBefore = (offset: number, end: number, margin: string) =>
    replaceSpan(node, offset, end, newline + margin);
  const crowded = head
    .filter((statement) => !startsLine(statement))
    .map((statement) =>
      breakBefore(
        text.slice(0, statement.getStart()).trimEnd().length,
        statement.getStart(),
        memberIndent + indent,
      ),
    );
  const blank =
    tail.length === 0 || head.length > 0
      ? matchAt(/(?:\r?\n[ \t]*(?=\r?\n))*/y, text, at + spaces.length)
      : '';
  if (at + spaces.length === brace)
    return [...crowded, replaceSpan(node, at, brace, members + newline + memberIndent)];
  return [
    ...crowded,
    isLineEnd
      ? replaceSpan(node, at + spaces.length, at + spaces.length + blank.length, members)
      : replaceSpan(node, at, at + spaces.length, members + newline + memberIndent + indent),
    ...(/[\r\n]/.test(text.charAt(beforeBrace - 1)) ? [] : [breakBefore(beforeBrace, brace, memberIndent)]),
  ];
}
