// Whether an argument can differ from one run of a call to the next. It goes by names, as callers may be in no program.
import { valueBehind } from '../../analysis/tests/nearby';
import { isValueUse } from '../../analysis/tests/reaching-tests';
import type { Project } from '../../project/project';
import { referenceAt } from '../../project/uses/flow';
import { trace } from '../../project/uses/trace';
import { visibilityOf } from '../../syntax/classes';
import { boundNames, declaredName, isStatic } from '../../syntax/declarations';
import { accessedName, isAccess, isThis, wrapped, type Access } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { referencesIn } from '../../syntax/references';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { publicEntriesOf } from './reach';

type Input = ts.ParameterDeclaration | ts.VariableDeclaration;

/** The parameters and loop variables around some expressions that those read, directly or through constants. */
export function inputsOf(values: readonly ts.Node[] = [], seen = new Set<ts.Node>()): Input[] {
  return values.flatMap((value) =>
    referencesIn(value).flatMap((name) => {
      const behind = valueBehind(name);
      if (behind !== name) {
        if (seen.has(behind) || ts.isClassDeclaration(behind)) return [];
        return inputsOf([behind], seen.add(behind));
      }
      const declared = (scope: ts.Node) =>
        inputsTo(scope).find((input) => boundNames(input.name).includes(name.text));
      const scope = ts.findAncestor(name, (outer) => declared(outer) !== undefined);
      return scope && !contains(value, scope) ? declared(scope)! : [];
    }),
  );
}

function inputsTo(scope: ts.Node): readonly Input[] {
  if (ts.isFunctionLike(scope)) return scope.parameters;
  const head =
    (ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope)) &&
    scope.initializer;
  return head && ts.isVariableDeclarationList(head) ? head.declarations : [];
}

/** A parameter cannot, if its function has one call outside the tests, and that passes nothing that can. */
export function canVary(project: Project, input: Input, seen: Input[] = []): boolean {
  if (!ts.isParameter(input) || seen.includes(input)) return true;
  const [only, ...others] = usesOf(project, input.parent).map(wrapped);
  const call = only?.parent;
  if (!call || others.length > 0 || !(ts.isCallExpression(call) || ts.isNewExpression(call))) return true;
  return (
    call.expression !== only ||
    inputsOf(call.arguments).some((outer) => canVary(project, outer, [...seen, input]))
  );
}

/** Empty where they cannot all be found. */
function usesOf(project: Project, func: ts.SignatureDeclaration): ts.Node[] {
  const isMethod = ts.isMethodDeclaration(func);
  const namesIt = (node: ts.Node): node is Access =>
    isAccess(node) && accessedName(node) === declaredName(func);
  const inClass = isMethod ? findAll(func.parent, namesIt) : [];
  if (isMethod && !isStatic(func)) return visibilityOf(func) === 'private' ? inClass : [];
  const named =
    isMethod || ts.isConstructorDeclaration(func) || ts.isVariableDeclaration(func.parent)
      ? func.parent
      : func;
  if (!ts.isClassDeclaration(named) && !ts.isFunctionDeclaration(named) && !ts.isVariableDeclaration(named))
    return [];
  const traced = trace(project, named);
  if (publicEntriesOf(project, traced).length > 0) return [];
  const values = [...traced.mentions]
    .flatMap(([file, mentions]) => (project.workspace.isTest(pathOf(file)) ? [] : [...mentions]))
    .filter(isValueUse)
    .map(referenceAt);
  // Other classes may have a static of the same name, as singletons do.
  const throughThis = inClass.filter((access) => isThis(access.expression));
  if (isMethod) return [...new Set([...throughThis, ...values.map(({ parent }) => parent).filter(namesIt)])];
  return values.filter((value) => !ts.isClassDeclaration(named) || !isAccess(value.parent));
}
