import { replace } from '../../../syntax/edits';
import { constructorOf } from '../../../syntax/classes';
import { combine, type Draft } from '../../draft';
import type { Options } from '../../model';
import { install, type Gate } from '../../writing/accessor';
import { claimPublicNames } from '../../writing/member-names';
import { moveFields } from './fields';
import type { ConstructorParts } from './constructor-parts';
import { initializationOf } from './initialization';
import { declareAssigned } from './jsdoc';
import { castTargets } from './readonly';
import { outside, type Rewrite } from './rewrite';
import { splitConstructor } from './split';
import { poolMembersOf } from './pool-members';

/** The class with its pool, and the edits of sites that do not lie in code which has moved. */
export function writeClass(rewrite: Rewrite, gate: Gate, parts: ConstructorParts, options: Options): Draft {
  const { subject, siteEdits } = rewrite;
  const fields = moveFields(rewrite);
  const initialization = initializationOf(rewrite, gate, parts, fields);
  const { initialize, onConstruction, before, after } = initialization;
  const members = poolMembersOf(rewrite, gate, initialization, options);
  const assignable = subject.style.javascript
    ? declareAssigned(rewrite, parts.tail)
    : { edits: castTargets(rewrite, parts.tail), declarations: [] };

  const between = [...members.methods, ...before];
  const splits = constructorOf(subject.node) !== undefined && initialize.length > 0;
  const installed = install(subject, gate, {
    accessor: 'acquire',
    fields: members.fields,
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
  return combine(claimPublicNames(subject, members.publicNames), installed, {
    edits: [
      ...(splits ? splitConstructor(subject, parts, split) : []),
      ...assignable.edits,

      ...moved,
      ...outside([...moved, ...gone], siteEdits),
    ],
  });
}
