import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { pathOf } from '../../source/parse';
import { loads } from '../../source/project/imports';
import { requiredSpecifier, specifierAround } from '../../source/project/module-syntax';
import { contains, findAll, isAccess, isAssignment, isReference } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';
import { statementOf, statementsAround } from './existing-singleton';
import type { Reach } from './reach';

/** A read of something that gets its value from the class's own statement or from a later one. */
export interface EarlyRead {
  node: ts.Node;
  /** It runs on every construction, and there is no value before `statement`. */
  certain: boolean;
  statement: ts.Statement;
}

export function earlyReads(subject: Subject, reach: Reach): EarlyRead[] {
  const { checker, node: own, self } = subject;
  const home = statementOf(own);
  const later = statementsAround(own).filter((statement) => statement.pos >= home.pos);
  const assignments = later
    .filter(ts.isExpressionStatement)
    .flatMap((statement) => findAll(statement, isAssignment, (inner) => !ts.isFunctionLike(inner)));
  const symbolAt = (node: ts.Node) =>
    checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node);
  const statementHolding = (node: ts.Node) => later.find((statement) => contains(statement, node));

  return [...reach].flatMap(([node, certain]): EarlyRead[] => {
    const isTarget = isAssignment(node.parent) && node.parent.left === node && isAccess(node);
    // Inside its own body a class is known from the start; outside, only once its statics are set up.
    const isInnerName = ts.isIdentifier(node) && node.text === self && contains(own, node);
    const symbol =
      (isReference(node) || isAccess(node)) && !isTarget && !isInnerName ? symbolAt(node) : undefined;
    const declarations =
      symbol?.declarations?.filter((declaration) => !ts.isInterfaceDeclaration(declaration)) ?? [];
    if (
      declarations.length > 0 &&
      declarations.every((declaration) => isMadeInPassing(declaration, home) && statementHolding(declaration))
    ) {
      return [{ node, certain, statement: statementHolding(declarations[0]!)! }];
    }
    const assignment = symbol && assignments.findLast(({ left }) => symbolAt(left) === symbol);
    return assignment ? [{ node, certain: false, statement: statementHolding(assignment)! }] : [];
  });
}

/** Whether a declaration takes effect only as the statements around the class are run. */
function isMadeInPassing(declaration: ts.Declaration, home: ts.Statement): boolean {
  const scope = ts.findAncestor(
    declaration.parent,
    (node) => ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isObjectLiteralExpression(node),
  );
  if (scope && !contains(scope, home)) return false;
  if (ts.isFunctionDeclaration(declaration)) return declaration.parent !== home.parent;
  if (ts.isEnumDeclaration(declaration) && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Const)
    return false;
  return (
    !ts.isEnumMember(declaration) &&
    !ts.isTypeElement(declaration) &&
    specifierAround(declaration) === undefined
  );
}

/** Imports that a construction reads and whose modules lead back here, so that they may not have loaded yet. */
export function cycleWarnings({ checker, project, node: own, name }: Subject, reach: Reach): Note[] {
  const home = pathOf(own);
  const firstReads = new Map<string, ts.Identifier>();
  for (const node of [...reach.keys()].filter(isReference)) {
    const [declaration] = checker.getSymbolAtLocation(node)?.declarations ?? [];
    const variable = ts.findAncestor(
      declaration,
      (ancestor) => ts.isVariableDeclaration(ancestor) || ts.isFunctionLike(ancestor),
    );
    const required =
      variable && ts.isVariableDeclaration(variable)
        ? findAll(variable, ts.isCallExpression).map(requiredSpecifier)[0]
        : undefined;
    const specifier = declaration && (specifierAround(declaration) ?? required);
    const path = specifier === undefined ? undefined : project.resolve(specifier, pathOf(node));
    if (path && !firstReads.has(path)) firstReads.set(path, node);
  }
  return [...firstReads]
    .filter(([path]) => path === home || loads(project, path, home))
    .map(([, node]) =>
      noteAt(
        node,
        'import-cycle',
        `${name} will be constructed as its module loads, and ${node.text} comes through an import cycle, so it may not be ready.`,
      ),
    );
}
