import type { Place } from '../syntax/model';
import { freeName, pascalCase } from '../syntax/names';
import { pathOf } from '../syntax/parse';
import { stemOf } from '../project/imports';
import type { Project, WrappedClass } from '../project/project';
import { classStyleOf, type ClassStyle } from '../syntax/style';
import { namesOf, type ClassNode } from '../syntax/classes';
import { wrapped } from '../syntax/expressions';
import { isReference } from '../syntax/references';
import { findAll } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { descendantsOf, type Descendant } from '../project/uses/descendants';
import { findUses, type Uses } from '../project/uses/find-uses';
import { unseenUses, type UnseenUse } from '../project/uses/unseen';
import { usesOfKind } from '../project/uses/use';

/** The class or function that a refactoring starts from, with all that uses it. */
export interface Target extends Uses {
  project: Project;
  node: ts.NamedDeclaration;
  /** What messages call it. */
  name: string;
  descendants: Descendant[];
  concessions: Concessions;
  /** Set when the tests are carried along. The constructions that they keep are not among `constructions`. */
  inTests?: { kept: ts.NewExpression[] };
}

/** A target that is a class, with the facts that all conversions start from. */
export interface Subject extends Target {
  /** The class as ts-morph gives it, to navigate from. */
  declaration: WrappedClass;
  /** Its compiler node. */
  node: ClassNode;
  /** What its own members call it. An anonymous class is given this name. */
  self: string;
  style: ClassStyle;
  constructions: ts.NewExpression[];
  unseen: UnseenUse[];
}

/** What is given up when the best form of a conversion does not compile. */
export interface Concessions {
  /** Code that needs the constructor as it is. */
  constructorNeededAt?: Place;
  /** The class cannot have private members. */
  publicState?: boolean;
}

export function targetOf(project: Project, node: ts.NamedDeclaration, name: string): Target {
  const found = findUses(project, node);
  const subclasses = usesOfKind(found.uses, 'subclass').map((use) => use.subclass);
  return { ...found, project, node, name, descendants: descendantsOf(project, subclasses), concessions: {} };
}

export function subjectOf(project: Project, declaration: WrappedClass): Subject {
  const node = declaration.compilerNode;
  const self = declaration.getName() ?? nameFor(node);
  const target = targetOf(project, node, namesOf(node).find((name) => name !== 'default') ?? self);
  return {
    ...target,
    declaration,
    node,
    self,
    style: classStyleOf(node),
    constructions: usesOfKind(target.uses, 'construction').map((use) => use.call),
    unseen: unseenUses(project, target.traced, target.name),
  };
}

export function isSubject(target: Target): target is Subject {
  return 'declaration' in target;
}

/** Whether a file is a test that may go on constructing the class, with no warning. */
export function isLeftToTests({ project, inTests }: Subject, path: string): boolean {
  return inTests !== undefined && project.workspace.isTest(path);
}

function nameFor(node: ClassNode): string {
  const [held = 'default'] = namesOf(node);
  if (ts.isVariableDeclaration(wrapped(node).parent)) return held;
  const path = pathOf(node).replace(/\/index\.\w+$/, '');
  const wish =
    pascalCase(held === 'default' ? stemOf(path).split('.')[0]! : held).replace(/^\d+/, '') || 'Default';
  const taken = new Set(findAll(node.getSourceFile(), isVariableName).map((name) => name.text));
  return freeName([wish, `${wish}Class`], (name) => taken.has(name));
}

function isVariableName(node: ts.Node): node is ts.Identifier {
  return (
    isReference(node) ||
    (ts.isIdentifier(node) &&
      !ts.isPropertyAccessExpression(node.parent) &&
      !ts.isPropertyAssignment(node.parent))
  );
}
