import type { Descriptor } from '../descriptor';
import { nameOption } from '../name-option';

export const injectDescriptor: Descriptor = {
  command: 'injectDependency',
  title: 'Inject as a Dependency...',
  result: 'injected',
  summary: 'A parameter of the classes and functions that use it',
  options: {
    name: nameOption({ of: 'the parameter', byDefault: 'after the singleton' }),
    into: {
      type: { kind: 'names', of: 'class or function' },
      meaning: 'The classes and functions that receive the instance',
      byDefault: 'all that can',
    },
    wiring: {
      type: { kind: 'choice', choices: ['default', 'root'] },
      meaning:
        'A parameter that defaults to the instance, or a required one that is passed down from the entry point',
      byDefault: '`default`',
    },
  },
};

/** The listed forms in which code asks for the instance by name, so that there is something to replace. */
export function isInjectable({ pattern, form }: { pattern: string; form: string }): boolean {
  if (pattern === 'multiton') return form === 'lazy';
  return pattern === 'singleton' && !['di', 'monostate', 'constructor'].includes(form);
}
