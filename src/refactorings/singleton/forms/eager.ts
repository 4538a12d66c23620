import type { Note } from '../../../syntax/model';
import { noteAt, refuse, refuseIfAny } from '../../../syntax/notes';
import { baseOf } from '../../../syntax/classes';
import { isStatic } from '../../../syntax/declarations';
import { isAccess } from '../../../syntax/expressions';
import { placeOf } from '../../../syntax/parse';
import { contains } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { customElementBase } from '../../construction/constructor-access';
import { earlyReads, readsOfLateVariables, type EarlyRead } from '../../../analysis/early-reads';
import { finishingSteps, lateDecorators } from '../../../analysis/finishing';
import { cycleWarnings } from '../../../analysis/import-cycles';
import type { Reach } from '../../../analysis/reach';
import { field, fromStore, indented, method } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import { hasSteps, localFor, type FormParts, type Recipe } from './form';
import { makeAndStore } from './lazy';
import { allows } from '../../../project/toolchain';
import { hasWord } from '../../../syntax/names';
import type { Block } from '../../writing/class-body';
import { hiddenName } from '../../writing/member-names';

export function eagerForm(subject: Subject, recipe: Recipe): FormParts {
  const { field: name, keptType: type, making, replaceable } = recipe;
  const store = `${subject.self}.${name}`;
  const made = makeAndStore(subject, store, recipe);
  const inferred = { name, value: making.creation, readonly: !replaceable };
  // Assigned after the class, a field's value has no `this`.
  const isOneValue =
    !hasSteps(making) && (allows(subject, 'classFields') || !hasWord(making.creation, 'this'));
  const inSteps = () =>
    allows(subject, 'staticBlocks')
      ? [field(subject, { name, type }), ['static {', ...indented(made), '}']]
      : madeByMethod(subject, store, recipe);
  const fields = isOneValue
    ? [field(subject, type === subject.self ? inferred : { ...inferred, type })]
    : inSteps();
  return {
    fields,
    store,
    body: [`return ${fromStore(subject, store, recipe.type)};`],
    seam: { set: (value) => [`${store} = ${value};`], reset: made },
  };
}

/** Where there are no static blocks, a method takes the steps. */
function madeByMethod(subject: Subject, store: string, recipe: Recipe): Block[] {
  const { field: name, keptType: type, making } = recipe;
  const [creator, made] = [hiddenName(subject, 'createInstance'), localFor(subject, recipe)];
  // A `#name` cannot be assigned while its own initializer runs.
  const storesFirst = making.isStoredFirst && making.after(made).length > 0 && !name.startsWith('#');
  const body = [
    ...making.before,
    `const ${made} = ${making.creation};`,
    ...(storesFirst ? [`${store} = ${made};`] : []),
    ...making.after(made),
    `return ${made};`,
  ];
  return [
    field(subject, { name, type, value: `${subject.self}.${creator}()` }),
    ['', ...method(subject, { name: creator, hidden: true, returns: type, body })],
  ];
}

/**
 * The instance is made after every static that it could need. A static block that sets it up has to follow the
 * instance's fields too, or the compiler takes them for uninitialized.
 */
export function lastState({ node }: Subject, isInBlock = false): ts.ClassElement | undefined {
  return node.members.findLast(
    (member) =>
      ts.isClassStaticBlockDeclaration(member) ||
      (ts.isPropertyDeclaration(member) && (isInBlock || isStatic(member))),
  );
}

/** Refuses what would certainly fail as the class is defined, and warns of what might. */
export function loadOrderWarnings(subject: Subject, reach: Reach): Note[] {
  const { name, node } = subject;
  const element = customElementBase(node);
  if (element)
    refuse(
      element,
      'not-yet-initialized',
      `An eager ${name} is made as the class is defined, and a custom element cannot be made before it is registered. Use the lazy form.`,
    );
  refuseUnfinishedClass(subject, reach);
  const reads = earlyReads(subject, reach);
  const note = ({ node: read, certain, statement }: EarlyRead) => {
    const line = placeOf(statement).from.line + 1;
    const remedy = contains(statement, node)
      ? 'Move this code into the class'
      : isAccess(read)
        ? `Line ${line} sets it: give it that value in or above the class`
        : `Move the statement on line ${line} above the class`;
    return noteAt(
      read,
      'not-yet-initialized',
      `An eager ${name} is made as the class is defined, and ${certain ? 'would' : 'might'} read ${read.getText()} before that is initialized. ${remedy}, or use the lazy form.`,
    );
  };
  refuseIfAny(reads.filter(({ certain }) => certain).map(note));
  const decorated = (ts.getDecorators(node) ?? [])
    .slice(0, 1)
    .map((decorator) =>
      noteAt(decorator, 'not-yet-initialized', `An eager ${name} may be made before this decorator has run.`),
    );
  const unset = readsOfLateVariables(subject, reach).map((read) =>
    noteAt(
      read,
      'not-yet-initialized',
      `An eager ${name} is made as the class is defined, which may be before ${read.text} is assigned. Use the lazy form if it needs that value.`,
    ),
  );
  return [...reads.map(note), ...unset, ...cycleWarnings(subject, reach), ...decorated];
}

/** A static field gets its value before the statements below the class, and before decorators of the older kind. */
function refuseUnfinishedClass(subject: Subject, reach: Reach): void {
  const { name, node } = subject;
  const refuseAt = (place: ts.Node | undefined, step: string) =>
    place &&
    refuse(
      place,
      'not-yet-initialized',
      `An eager ${name} is made as the class is defined, before ${step}. Use the lazy form.`,
    );
  refuseAt(lateDecorators(subject, reach)[0], 'this decorator has run');
  const constructsNothing = !baseOf(node) && [...reach.keys()].every(ts.isBlock);
  const [step] = constructsNothing ? [] : finishingSteps(subject);
  refuseAt(step?.node, step?.specifier ? 'this module has loaded' : 'this code has finished the class');
}
