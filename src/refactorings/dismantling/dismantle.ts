import { noteAt, refuse, refuseIfAny } from '../../syntax/notes';
import { anchorOf, type ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { accessedName, isAccess, type Access } from '../../syntax/expressions';
import { isImplicitSelf, thisOwnerOf } from '../../syntax/self';
import { contains, findAll, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { flattenDescendants } from '../../project/uses/descendants';
import { findUses } from '../../project/uses/find-uses';
import { usesOfKind } from '../../project/uses/use';
import type { Subject } from '../../analysis/subject';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Store } from '../../patterns/parts/store';
import { nameNodeOf } from '../../patterns/syntax/classes';
import { isExported } from '../../patterns/syntax/exports';
import { guardsOf } from './guards';
import type { Making } from './making';
import { accessesOf } from '../../analysis/static-side';

/** What goes with a singleton's store, and who depends on it. The accessor and the seam are not among what goes. */
export interface Dismantling {
  members: ts.ClassElement[];
  /** The variable that is the store, and statements beside the class or in a static block that stays. */
  declarations: ts.Node[];
  /** The constructor's `if (instance) throw …` and `instance = this`. */
  guards: ts.Statement[];
  /** Where the accessor is named. */
  accesses: Access[];
  /** Where the store is named, outside the accessor and all that goes. The guards and the seam are in here. */
  storeUses: ts.Expression[];
}

export function dismantle(subject: Subject, singleton: ExistingSingleton, making?: Making): Dismantling {
  const { node } = subject;
  const { accessor, helper, store } = singleton;
  const statements = [...store.initializations, ...stepsInStaticBlock(making)];
  const emptied = node.members
    .filter(ts.isClassStaticBlockDeclaration)
    .filter(
      ({ body }) => body.statements.length > 0 && body.statements.every((part) => statements.includes(part)),
    );
  const isSpare = (member: ts.ClassElement) =>
    accessesOf(subject, declaredName(member)).every((access) =>
      [accessor, ...singleton.seam].some((user) => user && contains(user, access)),
    );
  const going: (ts.Node | undefined)[] = [
    store.declaration,
    ...emptied,
    ...node.members.filter(
      (member) => (member === helper || store.supports.includes(member)) && isSpare(member),
    ),
  ];
  const members = node.members.filter((member) => going.includes(member));
  const declarations = [
    ...declaredOutside(node, store),
    ...statements.filter((statement) => !emptied.some((block) => contains(block, statement))),
  ];
  // A helper outside the class goes once nothing calls it.
  const freeHelper = helper?.parent === node ? undefined : helper;
  const stays = (use: ts.Node) =>
    ![accessor, freeHelper, ...members, ...declarations].some((part) => part && contains(part, use));

  refuseExportedStore(subject, store);
  refuseSubclassUses(subject, singleton);
  return {
    members,
    declarations,
    guards: guardsOf(node, singleton),
    accesses: accessor ? accessesOf(subject, declaredName(accessor)).filter(stays) : [],
    storeUses: usesOfStore(subject, store).filter(stays),
  };
}

/** Refuses code that writes the store, or that overwrites the accessor as a test may. */
export function refuseReplacements({ name }: Subject, places: ts.Node[], why: string): void {
  const message = `This replaces or empties the instance of ${name}, which ${why}. Remove it first.`;
  refuseIfAny(places.map((place) => noteAt(place, 'instance-replaced', message)));
}

function stepsInStaticBlock(making: Making | undefined): readonly ts.Statement[] {
  const value = making?.value;
  const block = ts.findAncestor(value, ts.isClassStaticBlockDeclaration);
  return block?.body.statements.filter(({ end }) => end > value!.pos) ?? [];
}

/** The store's declaration beside the class, or the holder class or namespace that has nothing else. */
function declaredOutside(node: ClassNode, { declaration }: Store): ts.Node[] {
  if (!declaration || declaration.parent === node) return [];
  if (ts.isPropertyDeclaration(declaration))
    return [
      ts.isClassDeclaration(declaration.parent) && declaration.parent.members.length === 1
        ? declaration.parent
        : declaration,
    ];
  const statement = statementOf(declaration);
  const fillsNamespace = ts.isModuleBlock(statement.parent) && siblingsOf(statement).length === 1;
  return [fillsNamespace ? statement.parent.parent : declaration];
}

function usesOfStore(subject: Subject, store: Store): ts.Expression[] {
  const inFile = findAll(subject.node.getSourceFile(), store.matches) as ts.Expression[];
  return [...new Set([...(store.kind === 'field' ? accessesOf(subject, store.name) : []), ...inFile])];
}

function refuseExportedStore({ name }: Subject, { kind, slot: { home }, target, text }: Store): void {
  if (kind === 'field' || kind === 'global') return;
  const holder = ts.isObjectLiteralExpression(home) ? home.parent : home;
  if (ts.isSourceFile(home) || isExported(holder))
    refuse(
      ts.isSourceFile(home) ? target! : (nameNodeOf(holder) ?? anchorOf(holder as ts.NamedDeclaration)),
      'exported-store',
      `Other files may read ${text}, which keeps the instance of ${name}. Stop exporting it first.`,
    );
}

function refuseSubclassUses(subject: Subject, { accessor, store, seam, creation }: ExistingSingleton): void {
  const { project, descendants, name, node } = subject;
  const members = [accessor && declaredName(accessor), store.name, ...seam.map(declaredName)];
  const makesReceiver = accessor && creation && isImplicitSelf(node, creation.expression);
  const remedy = makesReceiver
    ? 'Give the subclass an accessor of its own first.'
    : `Call it on ${name} first.`;
  for (const subclass of flattenDescendants(descendants)) {
    const own = subclass.members.filter(isStatic).map(declaredName);
    const isInherited = (access: Access) => isOnSuper(access) || !own.includes(accessedName(access));
    const { uses } = findUses(project, subclass);
    const access = [
      ...usesOfKind(uses, 'static-access').map((use) => use.access),
      ...findAll(subclass, isAccess).filter(
        (part) => isOnSuper(part) || isImplicitSelf(subclass, part.expression),
      ),
    ].find((candidate) => members.includes(accessedName(candidate) ?? '') && isInherited(candidate));
    if (access)
      refuse(
        access,
        'called-on-subclass',
        `This reaches the instance of ${name} through a subclass. ${remedy}`,
      );
    const [passed] = usesOfKind(uses, 'value');
    if (passed && makesReceiver && !own.includes(accessor && declaredName(accessor)))
      refuse(
        passed.node,
        'called-on-subclass',
        `This subclass is passed on, and the accessor of ${name} would make an instance of it. ${remedy}`,
      );
  }
}

/** `super.name` in a static. */
export function isOnSuper(access: Access): boolean {
  const owner = access.expression.kind === ts.SyntaxKind.SuperKeyword && thisOwnerOf(access);
  return !!owner && isStatic(owner);
}
