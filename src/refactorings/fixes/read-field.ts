// static get instance() { …; return A.instance; }  ->  static get instance() { …; return A._instance; }
import { replace } from '../../syntax/edits';
import { selfReadsOf } from '../../patterns/syntax/callees';
import { functionAround } from '../../patterns/syntax/nodes';
import type { Fix } from './fix';

export const readField: Fix = (_holder, fault) => ({
  edits: selfReadsOf(functionAround(fault.node)!).map(({ name }) => replace(name, fault.slot!.name)),
});
