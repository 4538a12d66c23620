import { usersOfExportsAt } from '../../analysis/export-users';
import { lineageOf } from '../../analysis/lineage';
import { accessesOf } from '../../analysis/static-side';
import { mocksOfModules, type ModuleMock } from '../../analysis/tests/module-mocks';
import { declarationOf } from '../../patterns/syntax/bindings';
import { faceOf } from '../../patterns/syntax/class-traits';
import { classOf, nameNodeOf } from '../../patterns/syntax/classes';
import { isFunc, isThisValue, lastName } from '../../patterns/syntax/nodes';
import { commonJsExportName, isModuleByForm } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { findReferences, type References } from '../../project/uses/find-uses';
import { mentionsOf } from '../../project/uses/trace';
import { usesOfKind, type Use } from '../../project/uses/use';
import { baseOf, constructorOf, superCallsIn, type ClassNode } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { accessedName, isAccess, isNameChain, wrapped } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import { pathOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { isImplicitSelf, selfCreationsIn } from '../../syntax/self';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

export type Call = ts.CallExpression | ts.NewExpression;

/** Who refers to the classes, functions and variables that an injection passes through. Each is searched for once. */
export class ReferenceIndex {
  private readonly found = new Map<ts.Node, References>();

  /** `known` spares a second search for a declaration. */
  constructor(
    readonly project: Project,
    known?: References & { node: ts.Node },
  ) {
    if (known) this.found.set(known.node, known);
  }

  /** Searching for many at once spares a program for each. */
  prefetch(nodes: ts.Node[]): void {
    const wanted = [...new Set(nodes.flatMap((node) => searchedFor(node) ?? []))].filter(
      (declaration) => !this.found.has(declaration),
    );
    if (wanted.length === 0) return;
    findReferences(this.project, wanted).forEach((found, index) => this.found.set(wanted[index]!, found));
  }

  /** For a member, those of the class or the variable that holds it. */
  referencesOf(node: ts.Node): References | undefined {
    this.prefetch([node]);
    return this.found.get(searchedFor(node)!);
  }

  usesOf(node: ts.Node): Use[] {
    return this.referencesOf(node)?.uses ?? [];
  }

  /** The expressions that evaluate to a function, a variable, a static member or an exported value. */
  readonly valuesOf = memoize((node: ts.Node): ts.Node[] => this.valuesThrough(node, this.familyOf));

  /** A static member counts only where it is read from one of the classes that `classesOf` gives for its owner. */
  valuesThrough(node: ts.Node, classesOf: (owner: ClassNode) => ClassNode[]): ts.Node[] {
    const name = lastName(isAccess(node) ? node : nameNodeOf(node));
    const owner = searchedFor(node);
    if (owner && ts.isClassLike(owner))
      return classesOf(owner).flatMap((member) =>
        accessesOf({ uses: this.usesOf(member), node: member }, name),
      );
    const holder = isFunc(node) ? faceOf(node) : node;
    if (holder !== node)
      return [...this.namedValuesOf(holder), ...findAll(holder, isThisValue)]
        .map((value) => wrapped(value).parent)
        .filter((access) => isAccess(access) && accessedName(access) === name);
    return this.namedValuesOf(node);
  }

  private namedValuesOf(node: ts.Node): ts.Node[] {
    const named = this.usesOf(node).filter(isEvaluation);
    // The compiler does not follow an export that has no declaration, nor all that `module.exports` can be. A
    // constant that holds another it takes for that other.
    const file = node.getSourceFile();
    const isAlias = ts.isVariableDeclaration(node) && !!node.initializer && isNameChain(node.initializer);
    const isUnfollowed = isAlias || !searchedFor(node) || !isModuleByForm(file);
    const values = [
      ...named.map((use) => use.node),
      ...(isUnfollowed ? usersOfExportsAt(this.project, nameNodeOf(node) ?? node) : []),
      ...(isAlias
        ? mentionsOf(file, node.name.getText()).filter(
            (name) =>
              isReference(name) &&
              declarationOf(name) === node &&
              !isInType(name) &&
              !ts.isExportAssignment(name.parent),
          )
        : []),
    ];
    return [...new Set(values)].filter((value) => !isLocalCopy(value));
  }

  subclassesOf(node: ClassNode): ClassNode[] {
    return usesOfKind(this.usesOf(node), 'subclass').map((use) => use.subclass);
  }

  /** The class and all below it. */
  readonly familyOf = memoize((node: ClassNode): ClassNode[] => {
    const family = new Set([node]);
    for (const member of family) for (const subclass of this.subclassesOf(member)) family.add(subclass);
    return [...family];
  });

  /** The class, and the subclasses that inherit its constructor. */
  sharingConstructor(
    node: ClassNode,
    hasOwn = (subclass: ClassNode) => !!constructorOf(subclass),
  ): ClassNode[] {
    const sharing = new Set([node]);
    for (const member of sharing)
      for (const subclass of this.subclassesOf(member)) if (!hasOwn(subclass)) sharing.add(subclass);
    return [...sharing];
  }

  /** The `new` and `super` calls that give a class's constructor its arguments. */
  constructorCallsOf(node: ClassNode, hasOwn?: (subclass: ClassNode) => boolean): Call[] {
    const calls = this.sharingConstructor(node, hasOwn).flatMap((member): Call[] => [
      ...usesOfKind(this.usesOf(member), 'construction').map((use) => use.call),
      ...selfCreationsIn(member, member),
      ...this.subclassesOf(member).flatMap((subclass) => superCallsIn(constructorOf(subclass))),
    ]);
    return [...new Set([...calls, ...this.inheritedCreationsOf(node)])];
  }

  /** The `new this()` of its bases, which may construct any class below them. */
  inheritedCreationsOf(node: ClassNode): ts.NewExpression[] {
    return this.basesOf(node).flatMap((base) =>
      selfCreationsIn(base, base).filter(({ expression }) => isImplicitSelf(base, expression)),
    );
  }

  /** Nearest first. */
  basesOf(node: ClassNode): ClassNode[] {
    return baseOf(node) ? lineageOf(this.referencesOf(node)!.checker, node).classes.slice(1) : [];
  }

  /** Where tests replace a module that exports a declaration. */
  readonly mocksOf = memoize((node: ts.Node): ModuleMock[] =>
    mocksOfModules(this.project, [pathOf(node), ...(this.referencesOf(node)?.traced.carriers.keys() ?? [])]),
  );

  isInTest(node: ts.Node): boolean {
    return this.project.workspace.isTest(pathOf(node));
  }
}

/** The class, function or variable whose name other code reaches a node by. */
function searchedFor(node: ts.Node): ts.NamedDeclaration | undefined {
  if (ts.isClassLike(node) || ts.isVariableDeclaration(node)) return node;
  const assignedTo = isAccess(node) ? classOf(node.expression) : undefined;
  if (assignedTo) return assignedTo;
  const { parent } = wrapped(node);
  if (ts.isClassLike(parent)) return parent;
  if (ts.isPropertyDeclaration(parent)) return isStatic(parent) ? parent.parent : undefined;
  const face = isFunc(node) ? faceOf(node) : node;
  if (ts.isFunctionDeclaration(face)) return face.name && face;
  const variable = wrapped(face).parent;
  return ts.isVariableDeclaration(variable) && ts.isIdentifier(variable.name) ? variable : undefined;
}

function isEvaluation({ kind, node }: Use): boolean {
  if (kind === 'type' || kind === 'constructor-type' || kind === 'module-value') return false;
  const value = wrapped(node);
  const isCopied = ts.isVariableDeclaration(value.parent) && value.parent.initializer === value;
  const isRequired = ts.isCallExpression(node) || /\brequire\s*\(/.test(node.getText());
  return kind === 'binding' ? isCopied && !isRequired : commonJsExportName(value) === undefined;
}

/** The `b` after `const b = a` in a function: it is the `a` that takes the value. */
function isLocalCopy(value: ts.Node): boolean {
  const variable = declarationOf(value);
  const copied = variable && ts.isVariableDeclaration(variable) && variable.initializer;
  return !!copied && ts.isIdentifier(copied) && ts.findAncestor(variable, isFunc) !== undefined;
}
