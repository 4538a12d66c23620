import type { Descriptor } from '../descriptor';
import { testsOption } from '../tests/option';

export const plainDescriptor: Descriptor = {
  command: 'toPlainClass',
  title: 'Convert to Plain Class',
  result: 'a plain class',
  summary: 'An ordinary class with one exported instance',
  options: { tests: testsOption },
};
