import { isStatic } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';

type ArrowField = ts.PropertyDeclaration & { initializer: ts.ArrowFunction };

/** A static that can hand out an instance: a method, a getter, or a field that holds an arrow function. */
export type Accessor = ts.MethodDeclaration | ts.GetAccessorDeclaration | ArrowField;

export type AccessorCode = ts.MethodDeclaration | ts.GetAccessorDeclaration | ts.ArrowFunction;

export function canBeAccessor(member: ts.ClassElement): member is Accessor {
  if (!isStatic(member)) return false;
  if (ts.isPropertyDeclaration(member)) return !!member.initializer && ts.isArrowFunction(member.initializer);
  return (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) && member.body !== undefined;
}

/** What has the accessor's parameters, return type and body. */
export function codeOf(accessor: Accessor): AccessorCode {
  return ts.isPropertyDeclaration(accessor) ? accessor.initializer : accessor;
}

export function bodyOf(accessor: Accessor): ts.ConciseBody {
  return codeOf(accessor).body!;
}

export function parametersOf(accessor: Accessor | undefined): readonly ts.ParameterDeclaration[] {
  return accessor ? codeOf(accessor).parameters : [];
}

/** Its statements, or the expression that is its whole body. */
export function stepsOf(accessor: Accessor): readonly ts.Node[] {
  const body = bodyOf(accessor);
  return ts.isBlock(body) ? body.statements : [body];
}

/** Callers call it, where they only read a getter or the store. */
export function isCalled(accessor: Accessor | undefined): boolean {
  return accessor !== undefined && !ts.isGetAccessor(accessor);
}
