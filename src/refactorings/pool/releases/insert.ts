import { noteAtAll } from '../../../syntax/notes';
import { pathOf } from '../../../syntax/parse';
import { isModule } from '../../../project/module-syntax';
import { modifierOf } from '../../../syntax/declarations';
import { isNameChain, wrapped } from '../../../syntax/expressions';
import type { Note } from '../../../syntax/model';
import { contains } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { kindOf } from '../../../syntax/paths';
import type { Draft } from '../../draft';
import { constructionCode, instanceMembers } from '../../../analysis/lineage';
import { isLeftToTests, type Subject } from '../../../analysis/subject';
import { accessOn, isWriteTarget, keyOf } from '../instance';
import { escapeAt, escapeInConstruction, escapeContextOf, type EscapeContext } from '../state/escapes';
import { outsideMembersOf } from '../state/outside-members';
import { hasMixins } from '../state/outside-properties';
import type { State } from '../state/state';
import { releaseEdits, type Release } from './edits';
import { pointsAfterLastUse, pointsOnEveryPath } from './lifetime';
import { usesOf, usesThroughHelpers } from './uses';
import { itemNameOf } from '../members/pool-members';
import { proxyAdvice } from '../reactive/proxies';

/** Inserts the release where the object cannot outlive its block, and warns of the other sites. */
export function insertReleases(subject: Subject, state: State, isCapped: boolean): Partial<Draft> {
  const { constructions, checker } = subject;
  const { classes } = state.lineage;
  const context = {
    ...escapeContextOf(checker, classes, state.kept),
    outside: outsideMembersOf(subject, classes),
  };
  const isProvable = isSelfContained(state, context) && !hasMixins(subject);
  const releases = constructions.map((call) =>
    isProvable ? releasesOf(subject, state, context, call, isCapped) : [],
  );
  const unreleased = constructions.filter((_, index) => releases[index]!.length === 0);
  // What a test does not give back costs nothing.
  const counted = constructions.filter((call) => !isLeftToTests(subject, pathOf(call)));
  const missed = unreleased.filter((call) => counted.includes(call));
  return {
    warnings:
      missed.length > 0 ? [releaseWarning({ ...subject, constructions: counted }, missed, isCapped)] : [],
    edits: releaseEdits(releases.flat()),
    releases: constructions.length - unreleased.length,
  };
}

function releaseWarning(subject: Subject, sites: ts.Node[], isCapped: boolean): Note {
  const { name, constructions } = subject;
  const share = sites.length === constructions.length ? 'each of the' : `${sites.length} of the`;
  const which =
    sites.length === 1
      ? `The last use of this ${name} is not`
      : `At ${share} ${constructions.length} places that acquire ${name}, the object's last use is not`;
  const cost = isCapped ? 'or it counts against the cap for good' : 'or it is not reused';
  const sentences = [
    `${which} certain, so no release was inserted.`,
    `Call ${name}.release() when it is done with, ${cost}.`,
    proxyAdvice(subject, itemNameOf(subject)),
  ];
  return noteAtAll(sites, 'release-needed', sentences.filter((sentence) => sentence).join(' '));
}

/** Whether nothing holds on to a new instance, and reuse leaves alone what was read from an old one. */
function isSelfContained(
  { lineage: { classes, opaque }, restoration }: State,
  context: EscapeContext,
): boolean {
  // `reset()` may empty a list in place, and a decorator may put any constructor in the class's place.
  if (opaque || restoration.by === 'reset' || classes.some((node) => ts.getDecorators(node))) return false;
  // A function in a field only matters once it is read, which is a use like any other.
  return !classes
    .flatMap(constructionCode)
    .some((code) => !ts.isArrowFunction(code) && escapeInConstruction(context, code));
}

function releasesOf(
  subject: Subject,
  state: State,
  context: EscapeContext,
  call: ts.NewExpression,
  isCapped: boolean,
): Release[] {
  const { checker } = subject;
  const variable = call.parent;
  if (!ts.isVariableDeclaration(variable) || !isNameChain(call.expression) || isRearranged(subject, call))
    return [];
  const declaration = variable.parent.parent;
  const block = declaration.parent;
  if (!ts.isVariableStatement(declaration) || !isOwnScope(block) || !isPlainLocal(subject, variable))
    return [];
  // A later declarator that throws would leave this object out for good.
  if (isCapped && declaration.declarationList.declarations.at(-1) !== variable) return [];

  const allUses = usesThroughHelpers(checker, variable, block);
  if (!allUses || allUses.some((use) => escapeAt(context, use) ?? addsProperty(state, use))) return [];
  const uses = [variable, ...usesOf(checker, variable, block)];
  const points = isCapped
    ? pointsOnEveryPath(declaration, block.statements, uses)
    : pointsAfterLastUse(checker, block.statements, uses);
  const release = `${call.expression.getText()}.release(${variable.name.getText()})`;
  return points.map((point) => ({ ...point, declaration, call: release }));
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
