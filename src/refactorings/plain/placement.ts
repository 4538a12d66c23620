import { isAccess } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import {
  contains,
  findAll,
  isInClosure,
  isOutsideFunctions,
  siblingsOf,
  statementOf,
} from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { earlyReads } from '../../analysis/early-reads';
import { requiredSpecifier, specifierAround } from '../../project/module-syntax';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { finishingSteps, type FinishingStep } from '../../analysis/finishing';
import { loads, runsInPlace } from '../../analysis/import-cycles';
import type { Site } from './sites';
import { reachOf, staticCode, type Reach } from '../../analysis/reach';
import type { Subject } from '../../analysis/subject';

/**
 * The statement after which the instance can be made: the class, whatever below it finishes the class or is read by the
 * construction, and whatever ran before an eager instance was made there. `gone` is what is removed from the file.
 */
export function lastNeededStatement(
  subject: Subject,
  { form, creation }: ExistingSingleton,
  constructing: Reach,
  sites: Site[],
  gone: ts.Node[],
): ts.Statement {
  const { node, name } = subject;
  const staying = siblingsOf(statementOf(node)).filter(
    (statement) => !gone.some((part) => isWhole(part, statement)),
  );
  const reads = earlyReads(subject, constructing).filter(
    ({ statement }) => !gone.some((part) => isWhole(part, statement)),
  );
  const beyond = reads.find(({ statement }) => statement.parent !== statementOf(node).parent);
  if (beyond)
    refuse(
      beyond.node,
      'not-yet-initialized',
      `The instance of ${name} would read this before it is initialized. Move its declaration above the class first.`,
    );
  const finishing = form === 'eager' ? [] : stepsBeforeFirstUse(subject, sites, gone);
  const needed = [...reads, ...finishing].map(({ statement }) => statement.end);
  const end = Math.max(node.end, form === 'eager' ? creation!.pos : 0, ...needed);
  const last = staying.findLast((statement) => statement.getStart() < end)!;
  refuseCallersLoadedFirst(subject, last, sites);
  return last;
}

/** A step that comes after the instance is first asked for was not waited for before either. */
function stepsBeforeFirstUse(subject: Subject, sites: Site[], gone: ts.Node[]): FinishingStep[] {
  return finishingSteps(subject).filter(({ statement, specifier }) => {
    const earlier = reachUpTo(subject, statement, gone);
    return !sites.some(({ node }) => earlier.has(node)) && !callerLoadedTooSoon(subject, specifier, sites);
  });
}

/** A module that is loaded between the class and the instance, in a cycle, finds the one but not the other. */
function refuseCallersLoadedFirst(subject: Subject, last: ts.Statement, sites: Site[]): void {
  const { project, node, name } = subject;
  const specifiers = siblingsOf(last)
    .filter(({ pos }) => pos > node.pos && pos <= last.pos)
    .filter(isOutsideFunctions)
    .flatMap((statement) => [
      runsInPlace(project, statement) ? specifierAround(statement) : undefined,
      ...findAll(statement, ts.isCallExpression, isOutsideFunctions).map(requiredSpecifier),
    ]);
  const [early] = specifiers.flatMap((specifier) => callerLoadedTooSoon(subject, specifier, sites) ?? []);
  if (early)
    refuse(
      early.node,
      'not-yet-initialized',
      `This file is loaded, through an import cycle, before the instance of ${name} can be made. Break the cycle first.`,
    );
}

function callerLoadedTooSoon(
  { project, node }: Subject,
  specifier: string | undefined,
  sites: Site[],
): Site | undefined {
  const home = pathOf(node);
  const path = specifier === undefined ? undefined : project.resolve(specifier, home);
  if (!path) return undefined;
  return sites
    .filter((site) => pathOf(site.node) !== home && needsInstanceAtOnce(site))
    .find((site) => loads(project, path, pathOf(site.node), [home]));
}

/** It asks as its file loads, or will take the instance from a `require` at the top, which copies it. */
function needsInstanceAtOnce({ node, owner }: Site): boolean {
  const file = node.getSourceFile();
  return !isInClosure(node, file) || (!ts.isExternalModule(file) && !(owner && isAccess(owner)));
}

function isWhole(part: ts.Node, statement: ts.Statement): boolean {
  if (part === statement) return true;
  return (
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.every((variable) => variable === part)
  );
}

/** What runs from the definition of the class up to and including a statement. */
export function reachUpTo(subject: Subject, last: ts.Statement, gone: ts.Node[]): Reach {
  const own = statementOf(subject.node);
  const between = siblingsOf(own).filter(({ pos }) => pos > own.pos && pos <= last.pos);
  const code = [
    ...staticCode(subject.node),
    ...between
      .filter(isOutsideFunctions)
      .flatMap((statement) => (ts.isClassLike(statement) ? staticCode(statement) : [statement])),
  ];
  return reachOf(
    subject,
    code.filter((part) => !gone.some((other) => contains(other, part))),
  );
}
