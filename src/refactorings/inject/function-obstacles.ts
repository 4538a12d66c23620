// Why a function cannot have one more parameter: mostly, who else may call it.
import { nameOf } from '../../patterns/syntax/classes';
import { callTaking, type Func } from '../../patterns/syntax/nodes';
import { templateMentions } from '../../project/uses/unseen';
import { declaredName, isStatic } from '../../syntax/declarations';
import { matchAt } from '../../syntax/edits';
import { accessedName, callOf, isAccess, isThis, wrapped } from '../../syntax/expressions';
import type { Place } from '../../syntax/model';
import { implicitSelvesIn } from '../../syntax/self';
import { findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { declaresAllThatEditorPasses, isCalledByFramework } from './outside-callers';
import type { ReferenceIndex } from './references';
import { userAnchorOf } from './users';
import { PASSED_ON, type Reason } from './reasons';

const isJsx = (node: ts.Node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);

export function* functionObstacles(func: Func, index: ReferenceIndex): Iterable<Reason> {
  const anchor = userAnchorOf(func);
  const holder = ts.isExpression(func) ? wrapped(func).parent : func;
  yield [ts.isAccessor(func) ? anchor : undefined, 'a getter or setter has no room for a parameter'];
  yield [
    ts.isObjectLiteralExpression(holder.parent) && !index.referencesOf(func) ? anchor : undefined,
    'it is a method of an object whose callers cannot be found',
  ];
  const values = index.valuesOf(func).filter((value) => !index.isInTest(value) || !callTaking(value));
  const element = values.find(({ parent }) => ts.isJsxOpeningLikeElement(parent));
  const isComponent =
    /^\p{Lu}/u.test(nameOf(func)) && !values.some(callOf) && findAll(func, isJsx).length > 0;
  yield [
    element ?? (isComponent ? anchor : undefined),
    'it is a component, whose arguments come from the framework',
  ];
  yield [handoverInTemplate(func, index), PASSED_ON];
  yield [computedReadOf(func, holder, index), 'this may call it by a computed name, with more arguments'];
  const declared = (holder as ts.VariableDeclaration).type;
  yield [
    (holder !== func ? declared : undefined) ??
      (isJavaScript(func) ? ts.getJSDocTypeTag(holder) : undefined) ??
      (ts.isExpression(func) && ts.isAssertionExpression(func.parent.parent) ? anchor : undefined),
    'its type is declared here, with no such parameter',
  ];
  yield [
    values
      .map(wrapped)
      .find(({ parent }) => isAccess(parent) && /^(?:call|apply|bind)$/.test(accessedName(parent) ?? '')),
    PASSED_ON,
  ];
  const owner = ts.isObjectLiteralExpression(holder.parent) ? index.usesOf(func) : [];
  const ownerType =
    owner.length > 0 ? (wrapped(holder.parent).parent as ts.VariableDeclaration).type : undefined;
  yield [ownerType, 'its type is declared here, with no such parameter'];
  yield [
    [
      ...owner.filter(({ kind }) => kind === 'value'),
      ...index.usesOf(func).filter(({ kind }) => kind === 'module-value'),
    ].find(({ node }) => !index.isInTest(node))?.node,
    'what holds it is passed on here, and whoever calls it may pass more arguments',
  ];
  yield [
    ts.canHaveDecorators(func) ? ts.getDecorators(func)?.[0] : undefined,
    'a framework may call it through this decorator',
  ];
  const related = ts.isClassLike(func.parent)
    ? [...index.familyOf(func.parent).slice(1), ...index.basesOf(func.parent)]
    : [];
  yield [
    related
      .flatMap(({ members }) => members)
      .find((member) => isStatic(member) && declaredName(member) === nameOf(func)),
    'it shares its signature with this static of a related class',
  ];
  yield [
    isCalledByFramework(func, index) && !declaresAllThatEditorPasses(func, index) ? anchor : undefined,
    'it is called from outside this workspace, perhaps with more arguments',
  ];
}

/** `@click="save"` or `on:click={save}`, as opposed to a call with no more arguments than it declares. */
function handoverInTemplate(func: Func, index: ReferenceIndex): Place | undefined {
  const { project } = index;
  const traced = index.referencesOf(func)?.traced;
  const call = func.parameters.length > 0 ? /\s*\(/y : /\s*\(\s*\)/y;
  const isMember = !ts.isFunctionDeclaration(func) && !ts.isVariableDeclaration(wrapped(func).parent);
  return (traced ? templateMentions(project, traced, isMember ? nameOf(func) : undefined) : []).find(
    ({ path, end }) => !matchAt(call, project.workspace.file(path)!.content().text!, end),
  );
}

/** `Commands[name]` or `this[name]`, on the class or the object that has the function as a member. */
function computedReadOf(func: Func, { parent: owner }: ts.Node, index: ReferenceIndex): ts.Node | undefined {
  const isClass = ts.isClassLike(owner);
  if (!isClass && !ts.isObjectLiteralExpression(owner)) return undefined;
  const uses = (isClass ? index.familyOf(owner) : [func]).flatMap((member) => index.usesOf(member));
  const selves = isClass ? implicitSelvesIn(owner) : findAll(owner, isThis);
  return [...uses.map(({ node }) => node), ...selves]
    .map((value) => ({ value: wrapped(value), access: wrapped(value).parent }))
    .find(
      ({ value, access }) =>
        isAccess(access) && access.expression === value && accessedName(access) === undefined,
    )?.access;
}
