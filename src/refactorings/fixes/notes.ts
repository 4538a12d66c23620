import type { NoteCatalog } from '../refactoring';

export const FIX_NOTES: NoteCatalog = {
  refusals: {
    bypassed: ['Other code constructs the class', 'Call the accessor there'],
    'constructor-needed': [
      'A framework, a subclass, a template or code that is given the class may construct it',
      'Leave the constructor public',
    ],
    'instance-used': [
      'Other code or a template uses the field, or may reach it as `x.constructor.instance` or through `this`; or a subclass inherits it',
      'Go through a member of the class there',
    ],
    'old-toolchain': ["The project's `target` or `engines` has no `#private` fields", 'Raise it'],
    stale: ['The code has changed since it was listed', 'Refresh the view'],
    'no-fix': ['The finding has no mechanical repair', 'Mend it by hand'],
  },
};
