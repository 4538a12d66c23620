import type { Descriptor, PromptContext, Prompter } from '../descriptor';
import { testSeamOption } from '../test-seam-option';
import { evictOption } from '../lifecycle/option';
import { nameOption } from '../name-option';
import { likelyIdentity } from './identity';
import { testsOption } from '../tests/option';

export const multitonDescriptor: Descriptor = {
  command: 'toMultiton',
  title: 'Convert to Multiton',
  result: 'a multiton',
  summary: 'One instance for each key',
  options: {
    keys: {
      type: { kind: 'names', of: 'parameter' },
      meaning: 'The constructor parameters, or paths such as `options.name`, that form the key',
      byDefault: 'all parameters',
      ask: askKeys,
      isAlwaysAsked: true,
    },
    name: nameOption({
      of: 'the accessor',
      byDefault: 'getInstance',
      propose: async ({ convention }) => {
        const usual = await convention();
        return usual?.getter ? undefined : usual?.name;
      },
      isSettled: ({ outline }) => outline.multiton,
    }),
    helpers: {
      type: { kind: 'flag' },
      meaning: 'Adds `hasInstance()` and `deleteInstance()`',
      byDefault: 'true',
      ask: askHelpers,
    },
    evict: evictOption,
    testSeam: testSeamOption(['resetInstances()'], ({ outline }) => outline.multiton),
    tests: testsOption,
  },
};

async function askKeys(prompter: Prompter, { outline, label }: PromptContext): Promise<string[] | undefined> {
  const { keyCandidates: candidates, multiton } = outline;
  if (candidates.length < 2 || multiton) return undefined;
  const parameters = candidates.filter((candidate) => !candidate.includes('.'));
  const identity = likelyIdentity(candidates);
  const title = `Which parameters identify an instance of ${label}?`;
  const hint = 'Calls that agree on these get the same instance';
  let keys = await prompter.pickMany(title, hint, candidates, identity.length > 0 ? identity : parameters);
  while (keys.length === 0)
    keys = await prompter.pickMany(title, 'Tick at least one parameter', candidates, []);
  return keys.join() === parameters.join() ? undefined : keys;
}

function askHelpers(prompter: Prompter, { outline, label }: PromptContext): Promise<boolean> | undefined {
  if (outline.multiton) return undefined;
  return prompter.pickOne(`Should callers be able to look for or remove an instance of ${label}?`, [
    { label: 'With Helpers', description: 'Adds hasInstance() and deleteInstance()', value: true },
    { label: 'No Helpers', value: false },
  ]);
}
