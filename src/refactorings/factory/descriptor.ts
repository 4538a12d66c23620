import type { Descriptor } from '../descriptor';

export const factoryDescriptor: Descriptor = {
  command: 'toFactory',
  title: 'Convert to Factory Method',
  result: 'a class with a factory method',
  summary: 'Callers use create() in place of new',
  options: {},
};
