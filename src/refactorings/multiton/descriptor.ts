import type { Descriptor, PromptContext, Prompter } from '../descriptor';
import { testSeamOption } from '../test-seam-option';

export const multitonDescriptor: Descriptor = {
  command: 'toMultiton',
  title: 'Convert to Multiton',
  result: 'a multiton',
  summary: 'One instance for each key',
  options: {
    keys: {
      type: { kind: 'names', of: 'parameter' },
      meaning: 'The constructor parameters that form the key',
      byDefault: 'all parameters',
      ask: askKeys,
      isAlwaysAsked: true,
    },
    testSeam: testSeamOption(['resetInstances()'], ({ outline }) => outline.multiton),
  },
};

async function askKeys(prompter: Prompter, { outline, label }: PromptContext): Promise<string[] | undefined> {
  const { parameters, multiton } = outline;
  if (parameters.length < 2 || multiton) return undefined;
  const title = `Which parameters identify an instance of ${label}?`;
  let keys = await prompter.pickMany(
    title,
    'Calls that agree on these get the same instance',
    parameters,
    parameters,
  );
  while (keys.length === 0)
    keys = await prompter.pickMany(title, 'Tick at least one parameter', parameters, []);
  return keys.length === parameters.length ? undefined : keys;
}
