import { endOfStatement, indentationOf, replace, type Edit } from '../../syntax/edits';
import { spanOf } from '../../syntax/parse';
import { isThis, unwrap } from '../../syntax/expressions';
import { isReference, referencesIn, symbolAt } from '../../syntax/references';
import { isImplicitSelf } from '../../syntax/self';
import { contains, findAll } from '../../syntax/tree';
import { applyEdits } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import { orUndefined } from '../construction/parameters';
import { codeOf, parametersOf } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { classOf } from '../../patterns/syntax/classes';
import { endOfLineAt } from '../writing/class-body';
import type { Making } from './making';

/** A singleton's making, as text for another place. */
export interface MovedCode {
  creation: string;
  before: string[];
  after: (instance: string) => string[];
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
  singleton: ExistingSingleton,
  making: Making,
  destination: Destination,
): MovedCode {
  const move = { subject, singleton, making, ...destination };
  const linesOf = (statements: ts.Statement[], instance?: string) =>
    statements.flatMap((statement) => statementLines(statement, editsIn(move, statement, instance)));
  const constants = destination.values
    ? making.parameters.map((parameter) => constantFor(move, parameter))
    : [];
  return {
    creation: creationText(move),
    before: [...constants, ...linesOf(making.before)],
    after: (instance) => linesOf(making.after, instance),
    isStoredFirst: making.isStoredFirst,
  };
}

interface Move extends Destination {
  subject: Subject;
  singleton: ExistingSingleton;
  making: Making;
}

function textOf(move: Move, code: ts.Node): string {
  return applyEdits(code.getSourceFile().text, editsIn(move, code), spanOf(code));
}

/** Names the class, the instance and the accessor's arguments as the destination knows them. */
function editsIn(move: Move, code: ts.Node, instance?: string): Edit[] {
  const { subject, making, self } = move;
  const substituteFor = (part: ts.Node): string | undefined => {
    if (instance !== undefined && making.isInstance(part)) return instance;
    if (isThis(part) && isImplicitSelf(subject.node, part as ts.Expression)) return self;
    if (!isReference(part)) return undefined;
    return classOf(part) === subject.node ? self : argumentAt(move, part);
  };
  const isReplaced = (part: ts.Node) => substituteFor(part) !== undefined;
  const replaced = isReplaced(code) ? [code] : findAll(code, isReplaced, (part) => !isReplaced(part));
  return replaced.map((part) => replaceValue(part, substituteFor(part)!));
}

/** The value to write in place of a parameter that only the creation reads. */
function argumentAt(move: Move, name: ts.Identifier): string | undefined {
  const { subject, singleton, making, values } = move;
  const declaration = symbolAt(subject.checker, name)?.valueDeclaration;
  const parameter = parametersOf(singleton.accessor).find(
    (candidate) => declaration && contains(candidate, declaration),
  );
  if (!values || !parameter || making.parameters.includes(parameter)) return undefined;
  if (parameter !== declaration)
    refuse(
      parameter,
      'arguments-needed',
      `An instance of ${subject.name} that is made up front needs its arguments then. Pass this parameter on whole first.`,
    );
  const value = valueOf(move, parameter);
  return standsAlone(name) ? value : `(${value})`;
}

function valueOf(move: Move, parameter: ts.ParameterDeclaration): string {
  const given = move.values!.slice(parameter.parent.parameters.indexOf(parameter));
  const texts = given.map((value) => unwrap(value).getText());
  if (parameter.dotDotDotToken) return `[${texts.join(', ')}]`;
  if (given[0] && texts[0] !== 'undefined') return texts[0]!;
  return parameter.initializer ? textOf(move, parameter.initializer) : 'undefined';
}

/** A parameter that statements read keeps its name: `if (!url)` would make no sense of a literal. */
function constantFor(move: Move, parameter: ts.ParameterDeclaration): string {
  const { name, type } = parameter;
  const value = valueOf(move, parameter);
  const written = type && (value === 'undefined' ? orUndefined(type.getText()) : type.getText());
  return `const ${name.getText()}${written ? `: ${written}` : ''} = ${value};`;
}

/** Given values, it is without the arguments that nobody gave, and the type arguments that only the accessor knows. */
function creationText(move: Move): string {
  const { singleton, making, self, values } = move;
  const { accessor, creation } = singleton;
  if (!creation || !making.value)
    return `new ${self}(${(values ?? []).map((value) => unwrap(value).getText()).join(', ')})`;
  const generic = (accessor && codeOf(accessor).typeParameters?.map(({ name }) => name.text)) ?? [];
  const hasKnownTypes = !creation.typeArguments
    ?.flatMap(referencesIn)
    .some((name) => generic.includes(name.text));
  if (!values || (hasKnownTypes && parametersOf(accessor).length === 0)) return textOf(move, making.value);

  const passed = (creation.arguments ?? []).map((argument) =>
    textOf(move, argument).replace(/^\.\.\.\[([^]*)]$/, '$1'),
  );
  const count = passed.findLastIndex((argument) => argument !== 'undefined' && argument !== '') + 1;
  const types = hasKnownTypes && creation.typeArguments?.map((type) => type.getText()).join(', ');
  const rebuilt = `new ${textOf(move, creation.expression)}${types ? `<${types}>` : ''}(${passed.slice(0, count).join(', ')})`;
  const around = editsIn(move, making.value).filter(
    ({ start }) => start < creation.pos || start >= creation.end,
  );
  return applyEdits(
    creation.getSourceFile().text,
    [...around, replace(creation, rebuilt)],
    spanOf(making.value),
  );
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
  const moved = applyEdits(text, edits, { start, end: endOfLineAt(text, endOfStatement(statement)) });
  // The lines of a template literal are part of its value.
  if (findAll(statement, ts.isTemplateLiteral).some((literal) => /[\r\n]/.test(literal.getText())))
    return [moved];
  const margin = indentationOf(statement);
  return moved.split(/\r\n?|\n/).map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}
