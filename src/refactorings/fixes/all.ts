import { isSubject, type Subject } from '../../analysis/subject';
import type { FixId } from '../../patterns/model';
import { refuse } from '../../syntax/notes';
import type { Fix } from './fix';
import { protectInstance } from './protect-instance';
import { readField } from './read-field';
import { restrictConstructor } from './restrict-constructor';
import { shareStart } from './share-start';
import { storeInstance } from './store-instance';

export const FIXES: Record<FixId, Fix> = {
  'store-instance': storeInstance,
  'share-start': shareStart,
  'read-field': readField,
  'protect-instance': ofClass(protectInstance),
  'restrict-constructor': ofClass(restrictConstructor),
};

function ofClass(fix: Fix<Subject>): Fix {
  return (holder, fault) =>
    isSubject(holder)
      ? fix(holder, fault)
      : refuse(fault.node, 'no-fix', `${holder.name} is no class. Mend it by hand.`);
}
