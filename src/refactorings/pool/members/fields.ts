import { insertAt, matchAt, removeKeyword, replaceSpan, startsLine, type Edit } from '../../../syntax/edits';
import { ts } from '../../../syntax/typescript';
import { instanceFields } from '../../../analysis/lineage';
import { commentsAbove, endOfLineAt, renderMembers, type Block } from '../../writing/class-body';
import type { Subject } from '../../../analysis/subject';
import { keyOf, parameterProperties, type Field } from '../instance';
import { staysInPlace } from '../keep';
import { indentEdits } from '../layout';
import { inheritedMember, overridesValue } from '../state/inherited-members';
import { declarationOf, redeclare } from './declarations';
import { inferredType, valueMethodOf } from './field-types';
import { redeclareInJavaScript } from './jsdoc';
import { memberOf, staysReadonly, writableTarget } from './readonly';
import { copyOf, type Rewrite } from './rewrite';
import { allows } from '../../../project/toolchain';
import { removeModifier } from '../../writing/declarations';
import { runeOf } from '../reactive/svelte';
import { withoutFirstValue } from '../reactive/svelte-fields';
import { docsOf } from '../../../syntax/compiler-internals';
import { commentLines } from '../../writing/comments';

/** Fields and parameter properties, taken apart into declarations and the statements that give them their values. */
export interface FieldMoves {
  edits: Edit[];
  /** Fields in place of the parameter properties, for a class that has no other field to put them above. */
  declarations: Block;
  /** Fields that have nothing left to say. */
  removed: ts.PropertyDeclaration[];
  fromParameters: string[];
  fromInitializers: string[];
  valueMethods: Block[];
}

interface Move {
  edits: Edit[];
  statements: string[];
  valueMethod?: Block;
}

export function moveFields(rewrite: Rewrite): FieldMoves {
  const { subject, state } = rewrite;
  const parameters = parameterProperties(subject.node);
  const moving = instanceFields(subject.node).filter((field) => !staysInPlace(field, state.kept));
  // JavaScript has no `declare`.
  const removed = moving.filter((field) => subject.style.javascript && overridesValue(subject, field));
  const moves = moving.map((field) =>
    removed.includes(field)
      ? moveWhole(rewrite, field)
      : withDirective(subject, field, moveValue(rewrite, field)),
  );

  // An object gets its parameter properties before its fields, and its keys keep that order.
  const declarations = parameters.flatMap((parameter, index) => {
    const docs = ownDocsOf(parameter);
    const above = docs ? [...(index > 0 ? [''] : []), ...commentLines(docs.getText())] : [];
    return [...above, declarationOf(subject, parameter)];
  });
  const [first] = instanceFields(subject.node);
  return {
    edits: [
      ...(first && declarations.length > 0 ? [declareAbove(subject, first, declarations)] : []),
      ...moves.flatMap(({ edits }) => edits),
      ...parameters.flatMap(toPlainParameter),
    ],
    declarations: first ? [] : declarations,
    removed,
    fromParameters: parameters.map((parameter) => assignment(rewrite, parameter, parameter.name.getText())),
    fromInitializers: moves.flatMap(({ statements }) => statements),
    valueMethods: moves.flatMap(({ valueMethod }) => (valueMethod ? [valueMethod] : [])),
  };
}

/** The JSDoc of a parameter property tells of the property, so it goes with the field. */
function ownDocsOf(parameter: ts.ParameterDeclaration): ts.JSDoc | undefined {
  return startsLine(parameter) ? docsOf(parameter).at(-1) : undefined;
}

function toPlainParameter(parameter: ts.ParameterDeclaration): Edit[] {
  const docs = ownDocsOf(parameter);
  const keywords = ts.getModifiers(parameter)!.map(removeKeyword);
  if (!docs) return keywords;
  const gap = matchAt(/\s*/y, parameter.getSourceFile().text, docs.end);
  return [replaceSpan(parameter, docs.pos, docs.end + gap.length, ''), ...keywords];
}

function moveValue(rewrite: Rewrite, field: ts.PropertyDeclaration): Move {
  const { subject } = rewrite;
  if (runeOf(field.initializer) === 'state') return moveState(rewrite, field);
  const type = field.type ? undefined : inferredType(subject, field);
  const value = field.initializer && movedText(rewrite, field.initializer);
  const assign = (text?: string) => (text === undefined ? [] : [assignment(rewrite, field, text)]);
  if (subject.style.javascript)
    return { edits: redeclareInJavaScript(rewrite, field, type), statements: assign(value) };
  if (value === undefined || field.type || type !== undefined)
    return { edits: redeclare(rewrite, field, type), statements: assign(value) };
  const valueMethod = valueMethodOf(rewrite, field, value);
  return {
    edits: redeclare(rewrite, field, valueMethod.type),
    statements: assign(valueMethod.call),
    valueMethod: valueMethod.method,
  };
}

function moveState(rewrite: Rewrite, field: ts.PropertyDeclaration): Move {
  const { subject } = rewrite;
  const call = field.initializer as ts.CallExpression;
  const [value] = call.arguments;
  const unlocked = staysReadonly(subject, field) ? [] : removeModifier(field, ts.SyntaxKind.ReadonlyKeyword);
  return {
    edits: [...unlocked, ...withoutFirstValue(subject, field, call)],
    statements: [assignment(rewrite, field, value ? movedText(rewrite, value) : 'undefined')],
  };
}

const DIRECTIVE = /\/\/\s*@ts-(expect-error|ignore)\b[^\r\n]*(?=\s*$)/;

/** A comment that silences an error in the value goes where the value does. */
function withDirective(subject: Subject, field: ts.PropertyDeclaration, move: Move): Move {
  const above = commentsAbove(field);
  const directive = DIRECTIVE.exec(above);
  if (!directive || move.statements.length === 0 || move.valueMethod) return move;
  const statements = [directive[0], ...move.statements];
  if (directive[1] === 'ignore') return { ...move, statements };
  const isAboutDeclaration =
    inheritedMember(subject, keyOf(field)) !== undefined || ts.getDecorators(field) !== undefined;
  if (isAboutDeclaration) return move;
  const start = field.getStart() - above.length + directive.index;
  return { edits: [replaceSpan(field, start, field.getStart(), ''), ...move.edits], statements };
}

/** With its comments. */
function moveWhole(rewrite: Rewrite, field: ts.PropertyDeclaration): Move {
  const { text } = field.getSourceFile();
  const { indent } = rewrite.subject.style;
  const above = commentsAbove(field).replaceAll('\n', `\n${indent}`);
  const beside = text.slice(field.end, endOfLineAt(text, field.end));
  return {
    edits: [],
    statements: [above + assignment(rewrite, field, movedText(rewrite, field.initializer!)) + beside],
  };
}

function assignment(rewrite: Rewrite, field: Field, value: string): string {
  const target = writableTarget(rewrite, field);
  if (!rewrite.state.kept.includes(keyOf(field))) return `${target} = ${value};`;
  return allows(rewrite.subject, 'logicalAssignment')
    ? `${target} ??= ${value};`
    : `if (${memberOf('this', field)} == null) ${target} = ${value};`;
}

/** With the comments between it and its `=`, one level deeper. */
function movedText(rewrite: Rewrite, value: ts.Expression): string {
  const span = {
    start: value.pos + matchAt(/\s*/y, value.getSourceFile().text, value.pos).length,
    end: value.end,
  };
  return copyOf(rewrite, value, indentEdits(value, span, rewrite.subject.style.indent), span);
}

function declareAbove({ style }: Subject, field: ts.PropertyDeclaration, declarations: Block): Edit {
  const comments = commentsAbove(field);
  const gap = style.newline.repeat(comments ? 2 : 1) + style.memberIndent;
  const ended = ts.isComputedPropertyName(field.name) ? { ...style, semi: ';' } : style;
  return insertAt(
    field,
    field.getStart() - comments.length,
    renderMembers([declarations], ended).trimStart() + gap,
  );
}
