import { writeTo } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Site } from './sites';

/**
 * After `if (config.state === 'idle')` the compiler takes the state for known, even past a call that changes it, which
 * it did not of `getInstance().state`. Marks the sites that read a union again. Undefined if there is none.
 */
export function withWidenedRereads({ checker }: Subject, sites: Site[]): Site[] | undefined {
  const reads = sites.flatMap((site) => {
    const { parent } = site.node;
    const isRead =
      ts.isPropertyAccessExpression(parent) && ts.isCallExpression(site.node) && !writeTo(parent);
    return isRead && !isJavaScript(parent) && checker.getTypeAtLocation(parent).isUnion()
      ? { site, access: parent }
      : [];
  });
  const scopeOf = (node: ts.Node) => ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
  const isTouchedBefore = (access: ts.PropertyAccessExpression) =>
    sites.some(
      ({ node: { parent } }) =>
        ts.isPropertyAccessExpression(parent) &&
        parent.name.text === access.name.text &&
        parent.pos < access.pos &&
        scopeOf(parent) === scopeOf(access),
    );
  const again = reads.filter(({ access }) => isTouchedBefore(access)).map(({ site }) => site);
  return again.length > 0 ? sites.map((site) => ({ ...site, isWidened: again.includes(site) })) : undefined;
}
