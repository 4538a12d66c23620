import { noteAt } from '../../../syntax/notes';
import { pathOf } from '../../../syntax/parse';
import { isModule } from '../../../project/module-syntax';
import { modifierOf } from '../../../syntax/declarations';
import { isNameChain, wrapped } from '../../../syntax/expressions';
import { isInType, isReference } from '../../../syntax/references';
import { contains, findAll, isInClosure } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { kindOf } from '../../../syntax/paths';
import type { Draft } from '../../draft';
import { constructionCode, instanceMembers } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { accessOn, isWriteTarget, keyOf } from '../instance';
import { leakAt, leakInConstruction, sceneOf, type Scene } from '../state/leaks';
import { outsideMembersOf } from '../state/outside-members';
import { hasMixins } from '../state/outside-properties';
import type { State } from '../state/state';
import { releaseEdits } from './edits';
import { extentOf, type Loan } from './extent';

/** Inserts the release where the object cannot outlive its block, and warns of the other sites. */
export function insertReleases(subject: Subject, state: State, isCapped: boolean): Partial<Draft> {
  const { name, constructions, checker } = subject;
  const { classes } = state.lineage;
  const scene = { ...sceneOf(checker, classes, state.kept), outside: outsideMembersOf(subject, classes) };
  const isProvable = isSelfContained(state, scene) && !hasMixins(subject);
  const loans = constructions.map((call) =>
    isProvable ? loanOf(subject, state, scene, call, isCapped) : undefined,
  );
  const cost = isCapped ? 'or it counts against the cap for good' : 'or it is not reused';
  const message = `This ${name} may be kept after this code has run. Call ${name}.release() when it is done with, ${cost}.`;
  return {
    warnings: constructions
      .filter((_, index) => !loans[index])
      .map((call) => noteAt(call, 'release-needed', message)),
    releases: loans.filter(Boolean).length,
    edits: releaseEdits(loans.filter((loan) => loan !== undefined)),
  };
}

/** Whether nothing holds on to a new instance, and reuse leaves alone what was read from an old one. */
function isSelfContained({ lineage: { classes, opaque }, restoration }: State, scene: Scene): boolean {
  // `reset()` may empty a list in place, and a decorator may put any constructor in the class's place.
  if (opaque || restoration.by === 'reset' || classes.some((node) => ts.getDecorators(node))) return false;
  // A function in a field only matters once it is read, which is a use like any other.
  return !classes
    .flatMap(constructionCode)
    .some((code) => !ts.isArrowFunction(code) && leakInConstruction(scene, code));
}

function loanOf(
  subject: Subject,
  state: State,
  scene: Scene,
  call: ts.NewExpression,
  isCapped: boolean,
): Loan | undefined {
  const variable = call.parent;
  if (!ts.isVariableDeclaration(variable) || !isNameChain(call.expression) || isRearranged(subject, call))
    return undefined;
  const declaration = variable.parent.parent;
  const block = declaration.parent;
  if (!ts.isVariableStatement(declaration) || !isOwnScope(block) || !isPlainLocal(subject, variable))
    return undefined;
  // A later declarator that throws would leave this object out for good.
  if (isCapped && declaration.declarationList.declarations.at(-1) !== variable) return undefined;

  const uses = usesOf(subject, variable, block);
  const escapes = (use: ts.Node) => isInClosure(use, block) || leakAt(scene, use) || addsProperty(state, use);
  if (uses.some(escapes) || findAll(block, isReference).some(({ text }) => text === 'eval')) return undefined;
  const extent = extentOf(declaration, block.statements, uses, isCapped);
  return (
    extent && { ...extent, declaration, variable: variable.name.getText(), owner: call.expression.getText() }
  );
}

/** The lines of the class's constructor and initializers are on the move themselves. */
function isRearranged({ node }: Subject, call: ts.Node): boolean {
  return constructionCode(node).some((code) => contains(code, call));
}

/** The top-level variables of a script are global, and those of a component are seen by its template. */
function isOwnScope(block: ts.Node): block is ts.Block | ts.SourceFile {
  return (
    ts.isBlock(block) || (ts.isSourceFile(block) && isModule(block) && kindOf(pathOf(block)) === 'script')
  );
}

/** A `const` or `let` that is not exported, and whose type `release` takes. */
function isPlainLocal({ checker, node }: Subject, variable: ts.VariableDeclaration): boolean {
  const scoping: ts.NodeFlags = variable.parent.flags & ts.NodeFlags.BlockScoped;
  return (
    ts.isIdentifier(variable.name) &&
    [ts.NodeFlags.Const, ts.NodeFlags.Let].includes(scoping) &&
    !modifierOf(variable.parent.parent, ts.SyntaxKind.ExportKeyword) &&
    (!(variable.type ?? ts.getJSDocType(variable)) ||
      checker.getTypeAtLocation(variable).getSymbol()?.valueDeclaration === node)
  );
}

function usesOf({ checker }: Subject, variable: ts.VariableDeclaration, block: ts.Node): ts.Node[] {
  const name = variable.name.getText();
  return findAll(block, ts.isIdentifier)
    .filter(
      (use) => use.text === name && (ts.isExportSpecifier(use.parent) || isReference(use)) && !isInType(use),
    )
    .filter(
      (use) =>
        ts.isExportSpecifier(use.parent) ||
        checker.resolveName(name, use, ts.SymbolFlags.Value, false)?.valueDeclaration === variable,
    );
}

/** A change to the object's keys that reuse knows nothing of, and that the next user would find. */
function addsProperty({ properties, deleted, lineage }: State, use: ts.Node): boolean {
  const access = accessOn(use);
  if (!access || deleted === 'all') return false;
  if (ts.isDeleteExpression(wrapped(access).parent)) return true;
  const name = keyOf(access);
  return (
    isWriteTarget(access) &&
    !properties.named.has(name) &&
    !instanceMembers(lineage.classes, name).some(ts.isAccessor)
  );
}
