import type { Descriptor } from '../descriptor';
import { testsOption } from '../tests/option';

export const DEFAULT_MAX_IDLE = 64;

export const poolDescriptor: Descriptor = {
  command: 'toPool',
  title: 'Convert to Object Pool',
  result: 'a pooled class',
  summary: 'Released objects are reused',
  options: {
    keep: {
      type: { kind: 'names', of: 'field' },
      meaning: 'Fields that survive reuse with their contents',
      byDefault: 'none',
      ask: (prompter, { outline: { keepableFields }, label }) =>
        keepableFields.length === 0
          ? undefined
          : prompter.pickMany(
              `Which fields of ${label} survive reuse?`,
              'Ticked fields are built once and keep their contents; the others start afresh',
              keepableFields,
              [],
            ),
    },
    maxIdle: {
      type: { kind: 'count', least: 0 },
      meaning: 'Released objects kept at most',
      byDefault: String(DEFAULT_MAX_IDLE),
      setting: 'pool.maxIdle',
      ask: (prompter, { label, defaults }) =>
        prompter.count(
          `How many released objects may ${label} keep?`,
          'Further ones are left to the garbage collector.',
          0,
          defaults.maxIdle,
        ),
    },
    maxActive: {
      type: { kind: 'count', least: 1 },
      meaning: 'A cap on objects in use; adds `tryAcquire()` and `available`',
      byDefault: 'no limit',
      ask: (prompter, { label }) =>
        prompter.count(
          `How many objects of ${label} may be in use at once?`,
          'A limit adds tryAcquire() and available.',
          1,
        ),
    },
    tests: testsOption,
  },
};
