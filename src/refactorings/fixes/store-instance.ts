// return A.instance ?? new A();  ->  return A.instance ??= new A();
import { insertAt, replace } from '../../syntax/edits';
import { refuse } from '../../syntax/notes';
import { isFreezeCall, wrapped } from '../../syntax/expressions';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessOf, isFallback } from '../../patterns/syntax/accesses';
import { checksOf } from '../../patterns/syntax/checks';
import { nameOf } from '../../patterns/syntax/classes';
import { functionAround } from '../../patterns/syntax/nodes';
import type { Fix } from './fix';
import { allows } from '../../project/toolchain';
import { orElse } from '../writing/operators';

export const storeInstance: Fix = ({ project, name, uses }, { node: creation, slot }) => {
  const isProperty = slot!.kind === 'static' && !slot!.name.startsWith('#');
  const freeze = isProperty ? uses.map(({ node }) => wrapped(node).parent).find(isFreezeCall) : undefined;
  if (freeze) {
    const message = `${name} is frozen here, so storing ${name}.${slot!.name} would fail. Rename the field to #${slot!.name}, then fix again.`;
    refuse(freeze, 'frozen-class', message);
  }

  const { parent } = wrapped(creation);
  const isPlace = (node: ts.Node) =>
    /(?:^|\.)(#?[^.]+)$/.exec(node.getText())?.[1] === slot!.name && accessOf(node)?.slot === slot;
  const site = { project, node: creation };
  const canAssignLogically = allows(site, 'logicalAssignment');
  if (canAssignLogically && ts.isBinaryExpression(parent) && isFallback(parent) && isPlace(parent.left))
    return { edits: [replace(parent.operatorToken, `${parent.operatorToken.getText()}=`)] };

  const accessor = functionAround(creation)!;
  const checks = checksOf(slot!).filter(({ node }) => contains(accessor, node));
  const place =
    checks.find(({ node }) => isPlace(node))?.node.getText() ??
    (slot!.kind === 'static' ? `${nameOf(slot!.home)}.${slot!.name}` : slot!.name);
  const ifEmpty = canAssignLogically ? '??=' : `= ${place} ${orElse(site)}`;
  const store = `${place} ${checks.length > 0 ? '=' : ifEmpty} `;
  if (ts.isExpressionStatement(parent)) return { edits: [insertAt(creation, creation.getStart(), store)] };
  return {
    edits: [insertAt(creation, creation.getStart(), `(${store}`), insertAt(creation, creation.end, ')')],
  };
};
