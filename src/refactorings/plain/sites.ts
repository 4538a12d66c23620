import { replace, type Edit } from '../../syntax/edits';
import { declaredName } from '../../syntax/declarations';
import { callOf, isAccess, writeTo } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { usesOfKind } from '../../project/uses/use';
import { refuseReplacements, type Dismantling } from '../dismantling/dismantle';
import { isCalled } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { FirstRun } from '../dismantling/guards';
import { sharingConstructions } from './constructions';
import type { Subject } from '../../analysis/subject';
import { bindingCallOf, refuseIndirectUses } from './indirect-uses';
import { accessesOf } from '../../analysis/static-side';

/** An expression that asks the singleton for its instance. */
export interface Site {
  /** All that the instance's name replaces. */
  node: ts.Expression;
  /** How the class is named in it. */
  owner?: ts.Expression;
  /** The accessor is passed on, so a function has to take its place. */
  isUncalled?: boolean;
  /** It reads the store, not the accessor. */
  isDirect?: boolean;
  /** It is cast to the class, so that the compiler forgets what earlier tests said of the constant. */
  isWidened?: boolean;
  /** Code to write around the instance's name, with the part of `node` that it repeats. */
  within?: { before: string; after: string; kept: ts.Node };
}

/** Refuses the uses that a constant cannot serve. */
export function sitesOf(
  subject: Subject,
  singleton: ExistingSingleton,
  parts: Dismantling,
  gone: ts.Node[],
  firstRun: FirstRun | undefined,
): Site[] {
  const { accessor, seam, store } = singleton;
  const reads = parts.storeUses.filter((use) => !gone.some((part) => contains(part, use)));
  const seamUses = seam.flatMap((member) =>
    accessesOf(subject, declaredName(member)).filter((use) => ts.isMethodDeclaration(member) || writeTo(use)),
  );
  const writes = [...reads, ...parts.accesses].filter((use) => writeTo(use));
  refuseReplacements(subject, [...new Set([...seamUses, ...writes])], 'will be a constant');
  refuseIndirectUses(subject, singleton, publicNameOf(singleton), parts);

  const isMethod = isCalled(accessor);
  const shared = sharingConstructions(subject, singleton, parts, firstRun);
  return [
    ...parts.accesses.map((access) => {
      const call = isMethod ? callOf(access) : undefined;
      const node = call ?? (isMethod ? bindingCallOf(access) : undefined) ?? access;
      return { node, owner: access.expression, isUncalled: isMethod && !call };
    }),
    ...reads.map((node) => ({
      node,
      owner: store.kind === 'field' && isAccess(node) ? node.expression : undefined,
      isDirect: true,
    })),
    ...shared.map((node) => ({ node, owner: node.expression })),
  ];
}

/** What callers name: the accessor, or else the field. */
export function publicNameOf({ accessor, store }: ExistingSingleton): string {
  return (accessor && declaredName(accessor)) ?? store.name;
}

/** `ReturnType<typeof X.getInstance>` and `typeof X.instance` become `X`. */
export function retypeQueries({ uses }: Subject, singleton: ExistingSingleton): Edit[] {
  const isMethod = isCalled(singleton.accessor);
  return usesOfKind(uses, 'type').flatMap(({ node }) => {
    const name = node.parent;
    const query = name.parent;
    if (
      !ts.isQualifiedName(name) ||
      name.right.text !== publicNameOf(singleton) ||
      !ts.isTypeQueryNode(query)
    )
      return [];
    if (!isMethod) return [replace(query, node.getText())];
    const isResult = ts.isTypeReferenceNode(query.parent) && query.parent.typeName.getText() === 'ReturnType';
    return [isResult ? replace(query.parent, node.getText()) : replace(query, `(() => ${node.getText()})`)];
  });
}
