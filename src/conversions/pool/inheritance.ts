import { baseOf, constructorOf, isAbstract, visibilityOf, type ClassNode } from '../../source/classes';
import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { declaredName, findAll, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import { constructionCode, instanceFields, instanceMembers, type Lineage } from '../shared/lineage';
import { displayName } from '../shared/member-names';
import type { Subject } from '../subject';
import type { Properties } from './properties';
import { returnsIn } from './stale-state';
import { accessOn, codeOf, createLeakFinder, selfReferences } from './this-flow';

/** How a reused instance gets back what `super(…)` gave it. */
export interface Restoration {
  /** The expression to run in place of `super(args)`. Undefined where the bases have nothing to restore. */
  instead?: (args: string) => string;
  /** The bases' state is left to the class's own `reset()`. */
  byReset: boolean;
  warnings: Note[];
}

export function restorationOf(subject: Subject, lineage: Lineage, properties: Properties): Restoration {
  const { node, name, self } = subject;
  const base = baseOf(node);
  const bases = lineage.classes.slice(1);
  if (!base || (!lineage.opaque && bases.every(isStateless))) return { byReset: false, warnings: [] };

  const obstacle = obstacleIn(lineage);
  if (!obstacle) {
    const callee = base.expression.getText();
    const constructor = bases.map(constructorOf).find((candidate) => candidate);
    const isOverloaded = bases.some((other) => other.members.filter(ts.isConstructorDeclaration).length > 1);
    const canConstruct =
      !isAbstract(bases[0]!) &&
      (!constructor || visibilityOf(constructor) === 'public') &&
      !isOverloaded &&
      !bases.some((other) => dependsOnSubclass(lineage.classes, other));
    const fresh = (args: string) =>
      canConstruct ? `new ${base.getText()}(${args})` : `Reflect.construct(${callee}, [${args}], ${self})`;
    const isPlainData = !properties.definitions.some((call) =>
      ts.findAncestor(call, (ancestor) => bases.includes(ancestor as ClassNode)),
    );
    const instead = (args: string) =>
      isPlainData
        ? `Object.assign(this, ${fresh(args)})`
        : `Object.defineProperties(this, Object.getOwnPropertyDescriptors(${fresh(args)}))`;
    return { instead, byReset: false, warnings: [] };
  }

  const reset = instanceMembers(lineage.classes, 'reset').findLast(ts.isMethodDeclaration);
  const isCallable = reset?.parameters.every(
    (parameter) => parameter.questionToken ?? parameter.initializer ?? parameter.dotDotDotToken,
  );
  const problem = `${name} inherits state that cannot be restored: ${obstacle.why}.`;
  if (!reset || !isCallable)
    refuse(
      obstacle.node,
      'inherited-state',
      `${problem} Give ${name} a reset() without parameters that restores it.`,
    );
  const warning = noteAt(
    reset.name,
    'relies-on-reset',
    `${problem} Reuse will call reset() for it, and will not pass the base's arguments again.`,
  );
  return { instead: () => 'this.reset()', byReset: true, warnings: [warning] };
}

function isStateless(node: ClassNode): boolean {
  const constructor = constructorOf(node);
  const isIdle =
    !constructor ||
    (constructor.parameters.length === 0 &&
      constructor.body!.statements.every((statement) => /^super\(\s*\);?$/.test(statement.getText())));
  return (
    isIdle &&
    instanceFields(node).every(
      (field) =>
        modifierOf(field, ts.SyntaxKind.AbstractKeyword) ?? modifierOf(field, ts.SyntaxKind.DeclareKeyword),
    )
  );
}

/** The state is restored by copying it from a new object of the base, so it must be visible and belong to no object. */
function obstacleIn({ classes, opaque }: Lineage): { node: ts.Node; why: string } | undefined {
  if (opaque)
    return { node: opaque, why: `the source of ${opaque.expression.getText()} is not in this workspace` };
  const leaks = createLeakFinder(classes, []);
  for (const base of classes.slice(1)) {
    const hidden = instanceFields(base).find(
      (field) => ts.isPrivateIdentifier(field.name) || modifierOf(field, ts.SyntaxKind.AccessorKeyword),
    );
    if (hidden)
      return { node: hidden.name, why: `${declaredName(hidden)} is private to ${displayName(base)}` };
    const replacement = returnsIn(constructorOf(base)?.body ?? base.name ?? base).find(
      ({ expression }) => expression,
    );
    const leak =
      replacement ??
      constructionCode(base)
        .map((code) => leaks.inConstruction(code))
        .find((found) => found);
    if (leak)
      return { node: leak, why: `constructing ${displayName(base)} ties something to the object itself` };
  }
  return undefined;
}

/** Whether a base's construction calls methods or looks at the class, and so has to run with the right prototype. */
function dependsOnSubclass(classes: ClassNode[], base: ClassNode): boolean {
  return constructionCode(base).some(
    (code) =>
      findAll(code, ts.isMetaProperty).length > 0 ||
      selfReferences(code).some((self) => {
        const access = accessOn(self);
        return !access || codeOf(classes, access).length > 0 || access.getText() === 'this.constructor';
      }),
  );
}
