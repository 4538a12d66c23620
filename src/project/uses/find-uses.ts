import { MOST_SPANS, type CheckScope } from '../check/compile-check';
import { unitsTouching } from '../check/units';
import { pathOf, spanOf } from '../../syntax/parse';
import { neededFiles, type Demand } from '../needed-files';
import type { Project } from '../project';
import { baseOf } from '../../syntax/classes';
import { isInType } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import { classify, moduleEscapes } from './classify';
import { referenceAt } from './flow';
import { createMeanings, type Meanings } from './meaning';
import { heldByObject } from './object-members';
import { trace, type Trace } from './trace';
import type { Use } from './use';

export interface Uses {
  uses: Use[];
  /** Holds every file that may use the declaration, and what the types around those uses need. */
  program: ts.Program;
  checker: ts.TypeChecker;
  meanings: Meanings;
  traced: Trace;
  /** The code in which a change to the declaration's value, as opposed to its type, can show. */
  scope: CheckScope;
}

/** How many declarations away from the subject itself types are still resolved. */
const SUBJECT_DEPTH = 1;

/** Every use in the workspace of a class, function or variable. The node must come from `project.syntaxOf`. */
export function findUses(project: Project, declaration: ts.NamedDeclaration): Uses {
  const traced = trace(project, declaration);
  const home = declaration.getSourceFile();
  const scope: CheckScope = new Map();
  const demands: Demand[] = [{ node: declaration, depth: SUBJECT_DEPTH }];
  for (const [file, mentions] of traced.mentions) {
    // A type taken from a module, or from the class, can be taken apart anywhere in the file.
    const isTypeSource = (mention: ts.Node) =>
      ts.isImportTypeNode(mention) || ts.isTypeQueryNode(mention.parent);
    const spans =
      mentions.size > MOST_SPANS || [...mentions].some(isTypeSource)
        ? [spanOf(file)]
        : [...mentions].filter(usesValue).map(spanOf);
    if (spans.length === 0) continue;
    scope.set(file, spans);
    demands.push(...unitsTouching(file, spans).map((node) => ({ node, depth: 0 })));
  }
  const files = new Set([home, ...traced.mentions.keys(), ...neededFiles(project, demands)]);
  const program = project.programOf(files);
  const checker = program.getTypeChecker();
  const found = { program, checker, meanings: createMeanings(project, program), traced };
  return { ...found, scope, uses: classifyMentions(project, declaration, found) };
}

/** The uses of many declarations at once. Their one program knows base classes, and hardly any other type. */
export function findReferences(project: Project, declarations: ts.NamedDeclaration[]): References[] {
  const traces = declarations.map((declaration) => trace(project, declaration));
  const bases = declarations.filter(ts.isClassLike).flatMap((node) => baseOf(node) ?? []);
  const files = new Set([
    ...traces.flatMap(({ home, mentions }) => [home, ...mentions.keys()]),
    ...neededFiles(
      project,
      bases.map((node) => ({ node, depth: 0 })),
    ),
  ]);
  const program = project.programOf(files);
  const shared = { program, checker: program.getTypeChecker(), meanings: createMeanings(project, program) };
  return declarations.map((declaration, index) => {
    const found = { ...shared, traced: traces[index]! };
    return { ...found, uses: classifyMentions(project, declaration, found) };
  });
}

export type References = Omit<Uses, 'scope'>;

function classifyMentions(
  project: Project,
  declaration: ts.NamedDeclaration,
  { checker, meanings, traced }: Omit<References, 'uses'>,
): Use[] {
  const holds = (container: ts.Node, seen = new Set<ts.Node>()): boolean =>
    !seen.has(container) &&
    meanings
      .exportsOf(container)
      .some((member) => member === declaration || holds(member, seen.add(container)));
  const references = new Set(
    [...traced.mentions.values()].flatMap((mentions) => [...mentions].map(referenceAt)),
  );
  const uses = [...references].flatMap((node): Use[] => {
    project.checkpoint();
    const meaning = meanings.of(node);
    const isConstructed = ts.isNewExpression(node.parent) && node.parent.expression === node;
    if (
      meaning === declaration ||
      (isConstructed && heldByObject(meanings, checker, traced, node) === declaration)
    )
      return [classify(node, meanings)];
    const isModule = meaning && (ts.isSourceFile(meaning) || ts.isModuleDeclaration(meaning));
    return isModule && moduleEscapes(node, meanings) && holds(meaning)
      ? [{ kind: 'module-value', node }]
      : [];
  });
  return uses.sort((a, b) => pathOf(a.node).localeCompare(pathOf(b.node)) || a.node.pos - b.node.pos);
}

function usesValue(mention: ts.Node): boolean {
  const { parent } = referenceAt(mention);
  if (ts.isImportOrExportSpecifier(parent) || ts.isImportClause(parent) || ts.isNamespaceImport(parent))
    return false;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
    return false;
  return ts.isTypeQueryNode(parent) || ts.isImportTypeNode(parent) || !isInType(mention);
}
