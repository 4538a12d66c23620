import type { OptionDescriptor } from '../descriptor';

export const testsOption: OptionDescriptor<'adapt' | 'rewrite'> = {
  type: { kind: 'choice', choices: ['adapt', 'rewrite'] },
  meaning: '`adapt` [keeps the tests passing](tests.md); `rewrite` treats them as any caller',
  byDefault: 'adapt',
};
