import { freeName, hasWord } from '../../../syntax/names';
import { builtIn, hasBuiltIn } from '../../writing/built-ins';
import type { Block } from '../../writing/class-body';
import { hiddenName } from '../../writing/member-names';
import { field, storedType } from '../../writing/members';
import { allowsHashFields } from '../environment';
import type { Rewrite } from './rewrite';

/** How the pool knows the instances that it has handed out. Only `acquire` marks one, so any other object is foreign. */
export interface Mark {
  field: Block;
  set: string;
  isMissing: string;
  unset: string[];
  /** The list of idle instances, as `release` reaches it. */
  home: string;
}

/**
 * A `#private` field costs least. It holds the list to go back to, which V8 reaches faster than a static field. Where
 * there can be none, the pool keeps a set, or in ES5 a list.
 */
export function markOf({ subject, variant }: Rewrite, item: string, idle: string): Mark {
  const { node, self, style } = subject;
  if (!variant.structural && allowsHashFields(subject)) {
    const name = `#${freeName(['pool', 'lender'], (wish) => hasWord(node.getText(), `#${wish}`))}`;
    const home = `${item}.${name}`;
    const type = `${storedType(subject)}[] | undefined`;
    return {
      field: ['', ...field(subject, { name, type, instance: true })],
      set: `${home} = ${idle};`,
      isMissing: `!(${name} in ${item}) || ${home} === undefined`,
      unset: [`${home} = undefined;`],
      home,
    };
  }
  const name = hiddenName(subject, 'inUse');
  const out = `${self}.${name}`;
  if (hasBuiltIn(subject, 'WeakSet')) {
    const value = `new ${builtIn(subject, 'WeakSet')}${style.javascript ? '' : '<object>'}()`;
    return {
      field: field(subject, { name, value, readonly: true }),
      set: `${out}.add(${item});`,
      isMissing: `!${out}.delete(${item})`,
      unset: [],
      home: idle,
    };
  }
  return {
    field: field(subject, { name, type: 'unknown[]', value: '[]', readonly: true }),
    set: `${out}.push(${item});`,
    isMissing: `${out}.indexOf(${item}) === -1`,
    unset: [`${out}.splice(${out}.indexOf(${item}), 1);`],
    home: idle,
  };
}
