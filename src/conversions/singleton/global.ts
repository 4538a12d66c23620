import { posix } from 'node:path';
import { namesOf } from '../../source/classes';
import { pathOf } from '../../source/parse';
import { stringLiteral } from '../../source/style';
import { namespacesAround } from '../../source/uses/trace';
import { hiddenName } from '../shared/member-names';
import { cast, field, storedType } from '../shared/members';
import { orUndefined } from '../shared/parameters';
import type { Subject } from '../subject';
import type { FormParts, Recipe } from './form';
import { returnStored } from './lazy';

export function globalForm(subject: Subject, recipe: Recipe): FormParts {
  const { self, style } = subject;
  const [key, registry] = [hiddenName(subject, 'instanceKey'), hiddenName(subject, 'registry')];
  const store = `${self}.${registry}[${self}.${key}]`;
  const slots = cast(subject, 'globalThis', `Record<symbol, ${orUndefined(storedType(subject))}>`);
  return {
    fields: [
      field(subject, {
        name: key,
        readonly: true,
        value: `Symbol.for(${stringLiteral(globalKeyOf(subject), style)})`,
      }),
      field(subject, { name: registry, readonly: true, value: slots }),
    ],
    accessor: { body: [returnStored(subject, store, recipe.creation)] },
    seam: { set: `${store} = instance;`, reset: `delete ${store};` },
  };
}

/** The same for every copy of the module, and for no other class. Never an absolute path. */
function globalKeyOf({ project, node }: Subject): string {
  const { workspace } = project;
  const path = pathOf(node);
  const owner = project.packages.above(path).find(({ name }) => name);
  const root = workspace.rootOf(path) ?? posix.dirname(path);
  const prefix = owner?.name ?? (workspace.roots.length > 1 ? posix.basename(root) : '');
  const names = [...namespacesAround(node).map(({ name }) => name.text), namesOf(node)[0]];
  return `${posix.join(prefix, posix.relative(owner?.folder ?? root, path))}#${names.join('.')}`;
}
