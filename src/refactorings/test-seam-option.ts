import type { OptionDescriptor, PromptContext } from './descriptor';

/** `isSettled` says when the seam is there already, or is all that is left to change. */
export function testSeamOption(
  members: string[],
  isSettled: (context: PromptContext) => boolean,
): OptionDescriptor<boolean> {
  const answers = [
    { label: 'No Test Seam', value: false },
    { label: 'With a Test Seam', description: `Adds ${members.join(' and ')}`, value: true },
  ];
  return {
    type: { kind: 'flag' },
    meaning: `Adds ${members.map((member) => `\`${member}\``).join(' and ')}`,
    byDefault: 'false',
    setting: 'testSeam',
    ask: (prompter, context) =>
      isSettled(context) ||
      prompter.pickOne(`Should tests be able to reset ${context.label}?`, answers, context.defaults.testSeam),
  };
}
