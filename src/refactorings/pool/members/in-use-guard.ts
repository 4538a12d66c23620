import { freeName, hasWord } from '../../../syntax/names';
import { allows } from '../../../project/toolchain';
import { builtIn, hasBuiltIn } from '../../writing/built-ins';
import type { Block } from '../../writing/class-body';
import { hiddenName } from '../../writing/member-names';
import { field } from '../../writing/members';
import type { Rewrite } from './rewrite';

/** How `release` knows the instances that `acquire` has handed out. */
export interface InUseGuard {
  field: Block;
  /** A new instance needs no `set`. */
  startsSet: boolean;
  set: string;
  isMissing: string;
  unset: string[];
}

/**
 * A `#private` flag adds no key to the object. Where there can be none, the pool keeps a set, or in ES5 a list.
 * `isOnlyMaker` says that every instance comes from `acquire`.
 */
export function inUseGuardOf({ subject, variant }: Rewrite, item: string, isOnlyMaker: boolean): InUseGuard {
  const { node, self, style, concessions } = subject;
  if (!variant.structural && !concessions.publicState && allows(subject, 'privateFields')) {
    const name = `#${freeName(['inUse', 'acquired'], (wish) => hasWord(node.getText(), `#${wish}`))}`;
    return {
      field: ['', ...field(subject, { name, value: String(isOnlyMaker), instance: true })],
      startsSet: isOnlyMaker,
      set: `${item}.${name} = true;`,
      isMissing: `!${item}.${name}`,
      unset: [`${item}.${name} = false;`],
    };
  }
  const name = hiddenName(subject, 'inUse');
  const out = `${self}.${name}`;
  if (hasBuiltIn(subject, 'WeakSet')) {
    const value = `new ${builtIn(subject, 'WeakSet')}${style.javascript ? '' : '<object>'}()`;
    return {
      field: field(subject, { name, value, readonly: true }),
      startsSet: false,
      set: `${out}.add(${item});`,
      isMissing: `!${out}.delete(${item})`,
      unset: [],
    };
  }
  return {
    field: field(subject, { name, type: 'unknown[]', value: '[]', readonly: true }),
    startsSet: false,
    set: `${out}.push(${item});`,
    isMissing: `${out}.indexOf(${item}) === -1`,
    unset: [`${out}.splice(${out}.indexOf(${item}), 1);`],
  };
}
