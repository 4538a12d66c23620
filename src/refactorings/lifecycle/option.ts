import type { OptionDescriptor } from '../descriptor';

/** No prompt asks for it: the warning that it answers offers it. */
export const evictOption: OptionDescriptor<boolean> = {
  type: { kind: 'flag' },
  meaning: 'Forgets the instance in each method by which callers end its life, such as `dispose()`',
  byDefault: 'false',
};
