import type { Note } from '../../../syntax/model';
import { noteAt, refuse } from '../../../syntax/notes';
import { constructorOf, type ClassNode } from '../../../syntax/classes';
import { isNameChain } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { constructionCode, instanceFields, instanceMembers, type Lineage } from '../../../analysis/lineage';
import { displayName } from '../../writing/member-names';
import type { Subject } from '../../../analysis/subject';
import { isDeferred, isSlot, isTypeOnly, keyOf, returnOfOther } from '../instance';
import { isEventEmitter } from './event-emitter';
import { servesOnlyPool } from './inherited-members';
import { escapeInConstruction, escapeContextOf } from './escapes';
import { subtreeOf } from '../../../syntax/tree';
import { isMadeObservable } from '../reactive/mobx-calls';
import { runeOf } from '../reactive/svelte';

/** How a reused instance gets back what `super(…)` gave it. */
export interface Restoration {
  /** There is nothing to restore; it is copied from a new object of the base; or it is left to `reset()`. */
  by: 'nothing' | 'copy' | 'reset';
  warnings: Note[];
}

interface Obstacle {
  node: ts.Node;
  why: string;
}

export function restorationOf(subject: Subject, lineage: Lineage): Restoration {
  const { name } = subject;
  if (!lineage.opaque && lineage.classes.slice(1).every(isStateless)) return { by: 'nothing', warnings: [] };
  const obstacle = obstacleToCopying(subject, lineage);
  if (!obstacle) return { by: 'copy', warnings: [] };

  const problem = `${name} inherits state that cannot be restored: ${obstacle.why}.`;
  const reset = instanceMembers(lineage.classes, 'reset').findLast(ts.isMethodDeclaration);
  if (!reset || !resetsAtOnce(reset))
    refuse(
      obstacle.node,
      'inherited-state',
      reset
        ? `${problem} Reuse could call reset() for it, if that needed no argument and were not async.`
        : `${problem} Give ${name} a reset() without parameters that restores it.`,
    );
  const message = `${problem} Reuse will call reset() for it, and will not pass the base's arguments again.`;
  return { by: 'reset', warnings: [noteAt(reset.name, 'relies-on-reset', message)] };
}

function resetsAtOnce(reset: ts.MethodDeclaration): boolean {
  const isOptional = ({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration) =>
    questionToken ?? initializer ?? dotDotDotToken;
  return !isDeferred(reset) && reset.parameters.every(isOptional);
}

function isStateless(node: ClassNode): boolean {
  const constructor = constructorOf(node);
  const isBareSuper = (statement: ts.Statement) =>
    ts.isExpressionStatement(statement) &&
    ts.isCallExpression(statement.expression) &&
    statement.expression.expression.kind === ts.SyntaxKind.SuperKeyword &&
    statement.expression.arguments.length === 0;
  const isIdle =
    !constructor || (constructor.parameters.length === 0 && constructor.body!.statements.every(isBareSuper));
  return isIdle && instanceFields(node).every(isTypeOnly);
}

/** To be copied from another object, the state must be visible and must not refer to that object. */
function obstacleToCopying({ checker }: Subject, { classes, opaque }: Lineage): Obstacle | undefined {
  if (opaque && !isEventEmitter(checker, opaque.expression)) {
    const why = isNameChain(opaque.expression)
      ? `the source of ${opaque.expression.getText()} is not in this workspace`
      : 'this base is only known once the code runs';
    return { node: opaque, why };
  }
  const context = escapeContextOf(checker, classes, []);
  for (const base of classes.slice(1)) {
    const name = displayName(base);
    const slot = instanceFields(base).find((field) => isSlot(field) && !servesOnlyPool(base, field));
    const rune = constructionCode(base)
      .flatMap((code) => subtreeOf(code))
      .find(runeOf);
    if (rune) return { node: rune, why: `Svelte keeps this rune of ${name} out of reach` };
    if (slot) return { node: slot.name, why: `${keyOf(slot)} is private to ${name}` };
    const replacement = returnOfOther(classes, base);
    if (replacement)
      return { node: replacement, why: `the constructor of ${name} may return another object` };
    for (const code of constructionCode(base)) {
      const escape = escapeInConstruction(context, code);
      if (!escape) continue;
      const does = isMadeObservable(escape)
        ? 'makes the object itself observable'
        : 'ties something to the object itself';
      return { node: escape, why: `constructing ${name} ${does}` };
    }
  }
  return undefined;
}
