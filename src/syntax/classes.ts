import type { Span } from './model';
import { ts } from './typescript';
import { declaredName, isExtendsClause, isStatic, modifierOf, rebindsThis } from './declarations';
import { accessedName, isAccess, isAssignment, wrapped } from './expressions';
import { findAll } from './tree';

export type ClassNode = ts.ClassLikeDeclaration;

export function classesIn(file: ts.SourceFile): ClassNode[] {
  return findAll(file, ts.isClassLike);
}

/** Every name that a class answers to, the one that its users write first. */
export function namesOf(node: ClassNode): string[] {
  const { parent } = wrapped(node);
  const target = isAssignment(parent) ? parent.left : undefined;
  const assigned = target && (isAccess(target) ? accessedName(target) : target.getText());
  const isHolder =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  const held = isHolder ? declaredName(parent) : assigned;
  const isDefault =
    modifierOf(node, ts.SyntaxKind.DefaultKeyword) ?? (ts.isExportAssignment(parent) || held === 'exports');
  const names = [held === 'exports' ? undefined : held, node.name?.text, isDefault ? 'default' : undefined];
  return [...new Set(names.filter((name) => name !== undefined))];
}

/** The constructor with a body. */
export function constructorOf(node: ClassNode): ts.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).find((constructor) => constructor.body);
}

export function baseOf(node: ClassNode): ts.ExpressionWithTypeArguments | undefined {
  return node.heritageClauses?.find(isExtendsClause)?.types[0];
}

export function superCallsIn(code: ts.Node | undefined): ts.CallExpression[] {
  const calls = code ? findAll(code, ts.isCallExpression, (node) => !rebindsThis(node)) : [];
  return calls.filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}

export function staticMember(node: ClassNode, name: string): ts.ClassElement | undefined {
  return node.members.find((member) => isStatic(member) && declaredName(member) === name);
}

export function isAbstract(node: ClassNode): boolean {
  return modifierOf(node, ts.SyntaxKind.AbstractKeyword) !== undefined;
}

export type Visibility = 'public' | 'protected' | 'private';

/** By keyword, by `#name` or by JSDoc tag. */
export function visibilityOf(member: ts.NamedDeclaration): Visibility {
  const flags = ts.getCombinedModifierFlags(member);
  if (flags & ts.ModifierFlags.Private || (member.name && ts.isPrivateIdentifier(member.name)))
    return 'private';
  return flags & ts.ModifierFlags.Protected ? 'protected' : 'public';
}

/** From the first keyword to the opening brace; decorators are not part of it. */
export function headerOf(node: ClassNode): Span {
  return { start: (ts.getModifiers(node)?.[0] ?? classKeywordOf(node)).getStart(), end: node.members.pos };
}

export function classKeywordOf(node: ClassNode): ts.Node {
  return node.getChildren().find((child) => child.kind === ts.SyntaxKind.ClassKeyword)!;
}

/** What to point at when speaking of a class or a member. */
export function anchorOf(node: ts.NamedDeclaration): ts.Node {
  return node.name ?? (ts.isClassLike(node) ? classKeywordOf(node) : node);
}
