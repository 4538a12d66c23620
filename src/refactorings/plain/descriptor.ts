import type { Descriptor } from '../descriptor';
import { testsOption } from '../tests/option';

export const plainDescriptor: Descriptor = {
  command: 'toPlainClass',
  title: 'Convert to Plain Class',
  result: 'a plain class',
  summary: 'An ordinary class with one exported instance',
  options: {
    name: {
      type: { kind: 'identifier' },
      meaning: 'The name of the exported instance',
      byDefault: "the class's, in camel case",
      async ask(prompter, { outline, label }) {
        const name = await prompter.identifier(`Name the instance of ${label}`, outline.instanceName);
        // The default gives way to what has that name already.
        return name === outline.instanceName ? undefined : name;
      },
    },
    tests: testsOption,
  },
};
