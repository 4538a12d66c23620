// Whether a pool will pay. It saves the allocation of the object itself, and of the fields that it keeps.
import { baseOf, constructorOf } from '../../syntax/classes';
import { unwrap } from '../../syntax/expressions';
import type { Note } from '../../syntax/model';
import { noteAtAll, Refusal } from '../../syntax/notes';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { buildOnce } from './keep';
import { runeOf } from './reactive/svelte';
import { valuesSet } from './state/construction';
import { keptWarnings } from './state/kept-warnings';
import type { State } from './state/state';
import { keyOf, parameterProperties } from './instance';

/** One warning, with a place for each thing that every `acquire` still allocates. */
export function allocationWarnings(subject: Subject, state: State, kept: string[]): Note[] {
  const { name, node } = subject;
  // Whoever keeps some fields has left the small ones out on purpose.
  const counts = (value: ts.Expression) => allocates(value) && (kept.length === 0 || !isLiteral(value));
  const given = parameterProperties(node).map(
    (parameter) => [keyOf(parameter), [parameter.name as ts.Identifier]] as const,
  );
  const made = [...given, ...valuesSet([node])].flatMap(([field, values]) => {
    const value = kept.includes(field)
      ? undefined
      : values.map((each) => defaultUsedFor(subject, each) ?? each).find(counts);
    return value ? { field, value } : [];
  });
  const base = state.restoration.by === 'copy' ? baseOf(node) : undefined;
  const fields = made.map(({ field }) => field);
  const all = [
    ...fields,
    ...(base ? [`a whole ${base.expression.getText()} to copy inherited state from`] : []),
  ];
  if (all.length === 0) return [];

  const keepable = keepableAmong(subject, state, kept, fields);
  const saving = kept.length > 0 ? '' : `, so the pool saves ${base ? 'nothing' : 'little'}`;
  const remedy =
    keepable.length > 0
      ? `Keep ${listOf(keepable)} if a reused ${name} may start with the old contents.`
      : 'A pool pays where a costly field is built once, without the arguments, and kept.';
  const places = [...made.map(({ value }) => value), ...(base ? [base] : [])];
  const note = noteAtAll(
    places,
    'reallocated',
    `Each acquire still allocates ${listOf(all)}${saving}. ${remedy}`,
  );
  const offer = { title: `Keep ${listOf(keepable)}`, options: { keep: [...kept, ...keepable] } };
  return [keepable.length > 0 ? { ...note, offer } : note];
}

/** The default of a constructor's parameter that some caller leaves out. */
function defaultUsedFor({ node, constructions }: Subject, value: ts.Expression): ts.Expression | undefined {
  const isOmitted = (index: number) => constructions.some((call) => (call.arguments?.length ?? 0) <= index);
  const isInConstructor = ts.findAncestor(value, ts.isConstructorDeclaration) !== undefined;
  return constructorOf(node)?.parameters.find(
    ({ name }, index) => isInConstructor && name.getText() === value.getText() && isOmitted(index),
  )?.initializer;
}

const ALLOCATING_CALL =
  /(?:^|\.)(?:clone|slice|concat|map|from|of|alloc(?:Unsafe)?|create\w*|structuredClone|Array)$/;

function allocates(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (ts.isConditionalExpression(value)) return allocates(value.whenTrue) && allocates(value.whenFalse);
  if (!ts.isCallExpression(value)) return ts.isNewExpression(value) || isLiteral(value);
  const {
    expression: callee,
    arguments: [first],
  } = value;
  if (runeOf(value)) return !!first && allocates(first);
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === 'fill')
    return allocates(callee.expression);
  return ALLOCATING_CALL.test(callee.getText());
}

function isLiteral(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  return ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value);
}

/** Those that can be kept together with no refusal and no further warning. */
function keepableAmong(subject: Subject, state: State, kept: string[], fields: string[]): string[] {
  const candidates = fields.filter((field) => !field.startsWith('[') && canBuildOnce(subject, field));
  const isSound = (field: string, together: string[]) =>
    keptWarnings(subject, state, [...kept, ...together], [field]).length === 0;
  const sound = candidates.filter((field) => isSound(field, candidates));
  return sound.filter((field) => isSound(field, sound));
}

function canBuildOnce(subject: Subject, field: string): boolean {
  try {
    buildOnce(subject, [field]);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function listOf(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
