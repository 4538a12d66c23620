import { freeName, hasWord } from '../../../source/names';
import { builtIn, hasBuiltIn } from '../../shared/writing/built-ins';
import type { Block } from '../../shared/writing/class-body';
import { hiddenName } from '../../shared/writing/member-names';
import { field } from '../../shared/writing/members';
import { allowsHashFields } from '../environment';
import type { Rewrite } from './rewrite';

/** How the pool knows the instances that it has handed out. Only `acquire` marks one, so any other object is foreign. */
export interface Mark {
  field: Block;
  set: string;
  isMissing: string;
  unset: string[];
}

/**
 * A `#private` flag costs least, above all one that is false when `release` tests it: V8 tries `false` first. Where there
 * can be none, the pool keeps a set, or in ES5 a list.
 */
export function markOf({ subject, variant }: Rewrite, item: string): Mark {
  const { node, self, style } = subject;
  if (!variant.structural && allowsHashFields(subject)) {
    const flag = `#${freeName(['free'], (wish) => hasWord(node.getText(), `#${wish}`))}`;
    return {
      field: ['', ...field(subject, { name: flag, value: 'true', instance: true })],
      set: `${item}.${flag} = false;`,
      isMissing: `!(${flag} in ${item}) || ${item}.${flag}`,
      unset: [`${item}.${flag} = true;`],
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
    };
  }
  return {
    field: field(subject, { name, type: 'unknown[]', value: '[]', readonly: true }),
    set: `${out}.push(${item});`,
    isMissing: `${out}.indexOf(${item}) === -1`,
    unset: [`${out}.splice(${out}.indexOf(${item}), 1);`],
  };
}
