import type { Descriptor } from '../descriptor';
import { nameOption } from '../name-option';
import { testsOption } from '../tests/option';

export const factoryDescriptor: Descriptor = {
  command: 'toFactory',
  title: 'Convert to Factory Method',
  result: 'a class with a factory method',
  summary: 'Callers use create() in place of new',
  options: { name: nameOption({ of: 'the factory method', byDefault: 'create' }), tests: testsOption },
};
