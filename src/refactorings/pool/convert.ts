import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { signatureOf } from '../construction/signature';
import { gateOf } from '../writing/accessor';
import { callInstead } from '../writing/calls';
import type { Subject } from '../../analysis/subject';
import { buildOnce } from './keep';
import { constructorPartsOf } from './members/constructor-parts';
import { writeClass } from './members/write';
import { insertReleases } from './releases/insert';
import { makeConfigurable } from './state/configurable';
import { hiddenStateWarnings } from './state/hidden-state';
import { keptWarnings } from './state/kept-warnings';
import { stateOf } from './state/state';
import { variantsOf } from './variant';
import { whyNoInstances, whyOnlyOne, whyTaken } from '../obstacles';
import { POOL_NOTES } from './notes';
import type { Refactoring } from '../refactoring';
import { allocationWarnings } from './allocations';
import { makeObservableOnce } from './reactive/mobx';
import { refuseRunesInConstructor } from './reactive/svelte';
import { refuseOverriddenDeriveds } from './reactive/svelte-fields';

export const pool: Refactoring = {
  obstacle: (node) =>
    whyNoInstances(node) ?? whyOnlyOne(node) ?? whyTaken(node, 'pool', ['acquire', 'release']),
  drafts: toPool,
  notes: POOL_NOTES,
};

/**
 * `new Particle(x)` becomes `Particle.acquire(x)`, which reuses what `Particle.release(particle)` gave back.
 *
 * `state/` finds out what an instance holds, `members/` writes the class that renews it, and `releases/` gives
 * instances back where that is provably safe. `reactive/` knows what Svelte, MobX and Vue need.
 */
function* toPool(subject: Subject, options: Options): Generator<Draft> {
  const kept = [...new Set(options.keep)];
  refuseRunesInConstructor(subject.node, subject.name);
  refuseOverriddenDeriveds(subject);
  const parts = constructorPartsOf(subject);
  const state = stateOf(subject, kept);
  const gate = gateOf(subject, signatureOf(subject));
  const calls = subject.constructions;
  const { edits: siteEdits, ...notes } = combine(
    {
      warnings: [
        ...state.restoration.warnings,
        ...hiddenStateWarnings(subject, state),
        ...keptWarnings(subject, state, kept),
        ...allocationWarnings(subject, state, kept),
      ],
    },
    buildOnce(subject, kept),
    makeConfigurable(subject, state),
    { edits: makeObservableOnce(subject, state) },
    { calls, edits: calls.flatMap((call) => callInstead(call, 'acquire')) },
  );
  const releases = insertReleases(subject, state, options.maxActive !== undefined);

  for (const variant of variantsOf(subject)) {
    const written = writeClass({ subject, state, variant, siteEdits }, gate, parts, options);
    yield combine(notes, written, releases, { alsoCheck: variant.alsoCheck });
  }
}
