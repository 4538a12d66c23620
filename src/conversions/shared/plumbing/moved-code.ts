import { applyEdits, indentationOf, replace, type Edit } from '../../../source/edits';
import { spanOf } from '../../../source/parse';
import { findAll, isReference, isThis, unwrap } from '../../../source/syntax';
import { ts } from '../../../source/typescript';
import { refuse } from '../../draft';
import type { Subject } from '../../subject';
import { endOfLineAt } from '../class-body';
import type { ExistingSingleton } from '../existing-singleton';
import type { Making } from './making';
import { isImplicitSelf, referencesIn, symbolAt } from './syntax';

/** A singleton's making, as text for another place. */
export interface MovedCode {
  creation: string;
  before: string[];
  after(instance: string): string[];
  isStoredFirst: boolean;
}

interface Destination {
  /** What the class is called there. */
  self: string;
  /** The accessor's arguments, for a place that does not have its parameters. */
  values?: readonly ts.Expression[];
}

export function moveMaking(
  subject: Subject,
  { accessor, creation }: ExistingSingleton,
  making: Making,
  { self, values }: Destination,
): MovedCode {
  const { node, checker } = subject;
  const { text } = node.getSourceFile();
  const parameters = accessor?.parameters ?? [];

  function editsIn(code: ts.Node, instance?: string): Edit[] {
    const substituteFor = (part: ts.Node): string | undefined => {
      if (instance !== undefined && making.isInstance(part)) return instance;
      if (isThis(part) && isImplicitSelf(node, part as ts.Expression)) return self;
      if (!isReference(part)) return undefined;
      return part.text === subject.self ? self : values && argumentFor(part, values);
    };
    const isReplaced = (part: ts.Node) => substituteFor(part) !== undefined;
    const replaced = isReplaced(code) ? [code] : findAll(code, isReplaced, (part) => !isReplaced(part));
    return replaced.map((part) => replaceValue(part, substituteFor(part)!));
  }

  const textOf = (code: ts.Node) => applyEdits(text, editsIn(code), spanOf(code));

  function argumentFor(name: ts.Identifier, given: readonly ts.Expression[]): string | undefined {
    const declaration = symbolAt(checker, name)?.valueDeclaration;
    const parameter = ts.findAncestor(declaration, ts.isParameter);
    const index = parameters.findIndex((candidate) => candidate === parameter);
    if (!parameter || index === -1) return undefined;
    if (parameter !== declaration)
      refuse(
        parameter,
        'arguments-needed',
        `An instance of ${subject.name} that is made up front needs its arguments then. Pass this parameter on whole first.`,
      );
    const texts = given.slice(index).map((value) => unwrap(value).getText());
    if (parameter.dotDotDotToken) return `[${texts.join(', ')}]`;
    const fallback = parameter.initializer ? textOf(parameter.initializer) : 'undefined';
    const value = texts[0] === undefined || texts[0] === 'undefined' ? fallback : texts[0];
    return standsAlone(name) || /^(?:[\p{L}_$][\w$.]*|'[^']*'|"[^"]*")$/u.test(value) ? value : `(${value})`;
  }

  /** Without the arguments that nobody gave, and the type arguments that only the accessor knows. */
  function fixedCreation(): string {
    const passed = (creation.arguments ?? []).map((argument) =>
      textOf(argument).replace(/^\.\.\.\[([^]*)]$/, '$1'),
    );
    const given = passed.slice(
      0,
      passed.findLastIndex((argument) => argument !== 'undefined' && argument !== '') + 1,
    );
    const generic = accessor?.typeParameters?.map(({ name }) => name.text) ?? [];
    const isKnown = !creation.typeArguments
      ?.flatMap(referencesIn)
      .some((name) => generic.includes(name.text));
    const types =
      creation.typeArguments && isKnown ? `<${creation.typeArguments.map(textOf).join(', ')}>` : '';
    const around = editsIn(making.value).filter(({ start }) => start < creation.pos || start >= creation.end);
    const edits = [...around, replace(creation, `new ${self}${types}(${given.join(', ')})`)];
    return applyEdits(text, edits, spanOf(making.value));
  }

  const linesOf = (statements: ts.Statement[], instance?: string) =>
    statements.flatMap((statement) => statementLines(statement, editsIn(statement, instance)));
  return {
    creation:
      values && (parameters.length > 0 || creation.typeArguments) ? fixedCreation() : textOf(making.value),
    before: linesOf(making.before),
    after: (instance) => linesOf(making.after, instance),
    isStoredFirst: making.isStoredFirst,
  };
}

/** Puts other text in place of a value, in a shorthand property too. */
export function replaceValue(value: ts.Node, text: string): Edit {
  const isShorthand = ts.isShorthandPropertyAssignment(value.parent) && value.getText() !== text;
  return replace(value, isShorthand ? `${value.getText()}: ${text}` : text);
}

/** Whether any expression can take this one's place without parentheses. */
export function standsAlone(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node;
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isReturnStatement(parent)
  );
}

/** A statement with its comments, less its margin. */
function statementLines(statement: ts.Statement, edits: Edit[]): string[] {
  const { text } = statement.getSourceFile();
  const start = ts.getLeadingCommentRanges(text, statement.pos)?.[0]?.pos ?? statement.getStart();
  const moved = applyEdits(text, edits, { start, end: endOfLineAt(text, statement.end) });
  // The lines of a template literal are part of its value.
  if (findAll(statement, ts.isTemplateLiteral).some((literal) => /[\r\n]/.test(literal.getText())))
    return [moved];
  const margin = indentationOf(statement);
  return moved.split(/\r\n?|\n/).map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}
