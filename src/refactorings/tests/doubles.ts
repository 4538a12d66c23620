import type { Subject } from '../../analysis/subject';
import type { Double } from '../../analysis/tests/double';
import { doublesOf } from '../../analysis/tests/doubles';
import { testsReaching } from '../../analysis/tests/reaching-tests';
import { existingSingletonOf } from '../../patterns/parts/singleton';
import { memoize } from '../../syntax/memoize';
import type { Note } from '../../syntax/model';
import type { ts } from '../../syntax/typescript';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { classChangeOf } from '../class-change';
import { combine, type Draft } from '../draft';
import { equipAutomock } from './automocks';
import { standInsFor } from './stand-ins';
import { equipWritten } from './written-doubles';

/**
 * Gives each double of the class the statics that callers now use. They call `new` on the double, so that its
 * `mockImplementation` and the assertions on its calls stay true. Where that cannot be done, it warns.
 */
export function adaptDoubles(subject: Subject, { edits, calls }: Draft, mayEdit: boolean): Partial<Draft> {
  const doubles = calls.length > 0 ? doublesOf(subject, calls) : [];
  const standIns = doubles.length > 0 ? standInsFor(subject, classChangeOf(subject.node, edits), edits) : [];
  if (standIns.length === 0) return {};
  const members = standIns.map(({ name, isGetter }) => (isGetter ? name : `${name}()`)).join(' and ');
  const warning = ({ at }: Double) =>
    noteAt(
      at,
      'mocked-module',
      `This stands in for ${subject.name}, whose callers now use ${members}. Give it that too.`,
    );
  // Such a double was not constructed, or would have to be started as well.
  if (!mayEdit || existingSingletonOf(subject.node) || standIns.some(({ isAsync }) => isAsync))
    return { warnings: doubles.map(warning) };

  const inProduction = calls.filter((call) => !subject.project.workspace.isTest(pathOf(call)));
  const reaching = memoize((sites: typeof calls) => testsReaching(subject.project, sites));
  const written = doubles.flatMap((double) => (double.kind === 'written' ? [double.value] : []));
  return combine(
    { edits: equipWritten(written, standIns) },
    ...doubles
      .filter((double) => double.kind !== 'written')
      .map((double) => {
        const equipped =
          double.kind === 'automock' &&
          equipAutomock(subject, double, standIns, reaching(inProduction).runsOnLoad);
        return equipped ? { edits: equipped } : { warnings: [warning(double)] };
      }),
  );
}

export function mockWarnings(subject: Subject, callers: ts.Node[], remedy: string): Note[] {
  return doublesOf(subject, callers).map(({ at }) =>
    noteAt(at, 'mocked-module', `This stands in for ${subject.name}. ${remedy}`),
  );
}
