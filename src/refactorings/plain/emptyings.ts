import { declaredName, isStatic } from '../../syntax/declarations';
import { accessedName, isAccess, writeTo } from '../../syntax/expressions';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessesOf } from '../../analysis/static-side';
import type { Subject } from '../../analysis/subject';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { isNothing } from '../../patterns/syntax/nodes';
import type { Dismantling } from '../dismantling/dismantle';

/** The `instance = undefined` of a `destroy()` that nothing calls. It can go, and the rest of the method stay. */
export function unusedEmptyings(
  subject: Subject,
  { seam, store }: ExistingSingleton,
  { storeUses }: Dismantling,
): ts.Statement[] {
  return storeUses.flatMap((use) => {
    const write = writeTo(use);
    if (!write || !ts.isExpressionStatement(write.parent)) return [];
    const method = subject.node.members
      .filter(ts.isMethodDeclaration)
      .find((member) => contains(member, write));
    const isEmptying = ts.isDeleteExpression(write) || isNothing(write.right);
    if (!method || !isEmptying || seam.includes(method) || isCalled(subject, method)) return [];
    const block = write.parent.parent;
    const guard = ts.isBlock(block) && block.statements.length === 1 ? block.parent : block;
    const isOnlyForIt =
      ts.isIfStatement(guard) && !guard.elseStatement && subtreeOf(guard.expression).some(store.matches);
    return isOnlyForIt ? guard : write.parent;
  });
}

function isCalled(subject: Subject, method: ts.MethodDeclaration): boolean {
  const name = declaredName(method);
  if (name === undefined) return true;
  if (isStatic(method)) return accessesOf(subject, name).length > 0;
  const files = new Set(
    [method, ...subject.uses.map(({ node }) => node)].map((node) => node.getSourceFile()),
  );
  return [...files].some((file) => findAll(file, isAccess).some((access) => accessedName(access) === name));
}
