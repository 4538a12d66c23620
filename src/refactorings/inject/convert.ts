// shared-instance: the expressions that read the instance, and the code that starts or replaces it.
// users, survey:   the class or function around each read.
// obstacles:       why one cannot have another parameter. timing: why it cannot take the instance early.
// selection:       who receives it, with the callers that must pass it on.
// default-wiring, root-wiring: the edits.
import { effectIn } from '../../analysis/effects';
import { reachOfConstruction } from '../../analysis/reach';
import { isSubject, type Target } from '../../analysis/subject';
import { runnerOf } from '../../patterns/syntax/bindings';
import type { NewError } from '../../project/check/compile-check';
import type { Note } from '../../syntax/model';
import { noteAt, refuseIfAny } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import type { Refactoring } from '../refactoring';
import { errorsOf, isHarmless } from '../verify';
import { wireByDefault } from './default-wiring';
import { INJECT_NOTES } from './notes';
import { wireFromRoot } from './root-wiring';
import { Selection } from './selection';
import { isOwnCode, nothingToInject, surveyOf, type Survey } from './survey';
import { asksAtOnce } from './timing';
import type { User } from './users';

/** `Config.getInstance()` becomes a parameter of each class and function that asks for it. */
export const inject: Refactoring = {
  // The accessor or the export may be in another file than the class.
  obstacle: () => undefined,
  drafts,
  draftsWithoutClass: drafts,
  notes: INJECT_NOTES,
};

/** A user whose injection does not compile is left alone, and the others are tried again. */
function* drafts(subject: Target, options: Options): Iterable<Draft> {
  const survey = surveyOf(subject.project, subject.node, subject.name, subject);
  const selection = new Selection(survey, options);
  for (let isSmaller = true; isSmaller;) {
    const decision = selection.decide();
    const { users } = decision;
    const left = survey.users.flatMap(({ node }) => decision.left.get(node) ?? []);
    const isRoot = options.wiring === 'root';
    // With every user served by an earlier run, or an entry point, the accessor is still there to remove.
    const isAskedFor = survey.shared.reads.some(({ node }) => !survey.graph.index.isInTest(node));
    if (users.length === 0)
      refuseIfAny(left.length > 0 || (isRoot && isAskedFor) ? left : [nothingToInject(survey)]);
    const warnings = [
      ...left,
      ...(isRoot ? [] : staticReadWarnings(survey, options)),
      ...earlierWarnings(subject, survey, users),
    ];
    let last!: Draft;
    for (last of isRoot
      ? wireFromRoot(subject, survey, decision, options.name)
      : [wireByDefault(survey, users, options.name)])
      yield combine({ warnings }, last);
    const errors = errorsOf(subject, last).filter((error) => !isHarmless(subject, error, last));
    isSmaller = false;
    for (const error of errors.toReversed()) {
      const culprit = culpritOf(survey, users, error);
      if (culprit) selection.exclude(culprit, error);
      isSmaller ||= culprit !== undefined;
    }
  }
}

/** The user in which an error lies, or else one that the error's file refers to. */
function culpritOf({ graph }: Survey, users: User[], { place }: NewError): User | undefined {
  const distanceTo = (node: ts.Node) =>
    pathOf(node) === place.path ? Math.max(0, node.pos - place.start, place.start - node.end) : Infinity;
  const distances = users.map(({ node }) =>
    Math.min(distanceTo(node), ...graph.index.usesOf(node).map((use) => distanceTo(use.node) + 1)),
  );
  const least = Math.min(...distances);
  return least < Infinity ? users[distances.indexOf(least)] : undefined;
}

/** A static field or block runs as its module loads, and has no parameters. */
function staticReadWarnings({ shared, otherReads, graph }: Survey, { into }: Options): Note[] {
  const message = `This static cannot receive ${shared.name}: it runs as its class is defined, with no parameters.`;
  return (into ? [] : otherReads)
    .map(({ node }) => node)
    .filter((node) => !runnerOf(node) && ts.findAncestor(node, ts.isClassElement))
    .filter((node) => !isOwnCode(shared, node) && !graph.index.isInTest(node))
    .map((node) => noteAt(node, 'cannot-receive', message));
}

/** A lazy instance is now made by the first receiver that is constructed or called. */
function earlierWarnings(subject: Target, { shared }: Survey, users: User[]): Note[] {
  const first = shared.lazyCreations.length > 0 && users.find((user) => !user.isLate && !asksAtOnce(user));
  const given = shared.lazyCreations.flatMap((creation) => (creation as ts.NewExpression).arguments ?? []);
  const effect =
    first &&
    (isSubject(subject) ? effectIn(subject, reachOfConstruction(subject, given)) : shared.lazyCreations[0]);
  if (!effect) return [];
  const moment = ts.isClassLike(first.node) ? 'constructed' : 'called';
  const message = `${shared.name} will be made as soon as ${first.name} is ${moment}, not on first use, so this may run earlier.`;
  return [noteAt(effect, 'earlier-construction', message)];
}
