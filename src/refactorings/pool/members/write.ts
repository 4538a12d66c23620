import { replace } from '../../../syntax/edits';
import { constructorOf } from '../../../syntax/classes';
import { combine, type Draft } from '../../draft';
import type { Options } from '../../model';
import { install, type Gate } from '../../writing/accessor';
import { claimPublicNames } from '../../writing/member-names';
import { moveFields } from './fields';
import type { Halves } from './halves';
import { initializationOf } from './initialization';
import { declareAssigned } from './jsdoc';
import { castTargets } from './readonly';
import { outside, type Rewrite } from './rewrite';
import { splitConstructor } from './split';
import { stockOf } from './stock';

/** The class with its pool, and the ambient edits that do not lie in code which has moved. */
export function writeClass(rewrite: Rewrite, gate: Gate, halves: Halves, options: Options): Draft {
  const { subject, ambient } = rewrite;
  const fields = moveFields(rewrite);
  const initialization = initializationOf(rewrite, gate, halves, fields);
  const { initialize, onConstruction, before, after } = initialization;
  const stock = stockOf(rewrite, gate, initialization, options);
  const assignable = subject.style.javascript
    ? declareAssigned(rewrite, halves.tail)
    : { edits: castTargets(rewrite, halves.tail), declarations: [] };

  const between = [...stock.methods, ...before];
  const splits = constructorOf(subject.node) !== undefined && initialize.length > 0;
  const installed = install(subject, gate, {
    accessor: 'acquire',
    fields: stock.fields,
    declarations: fields.declarations,
    removed: fields.removed,
    constructorBody: onConstruction,
    methods: splits ? after : [...between, initialize, ...after],
  });
  const split = {
    closing: [...assignable.declarations, ...onConstruction],
    between,
    opening: initialize.slice(0, -1),
  };
  const moved = [...fields.edits, ...initialization.edits];
  const gone = fields.removed.map((field) => replace(field, ''));
  return combine(claimPublicNames(subject, stock.publicNames), installed, {
    edits: [
      ...(splits ? splitConstructor(subject, halves, split) : []),
      ...assignable.edits,

      ...moved,
      ...outside([...moved, ...gone], ambient),
    ],
  });
}
