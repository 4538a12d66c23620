import { carryOut } from '../changes/carry-out';
import { settle } from '../changes/settle';
import { UsageError } from '../commands';
import type { Core } from '../core';
import { showPlace, uriOf } from '../locations';
import { FindingRow } from './rows';

export async function fixFinding(core: Core, row: unknown): Promise<boolean> {
  if (!(row instanceof FindingRow) || !row.finding.fixTitle)
    throw new UsageError('Select a finding that has a fix in the Patterns view.');
  const { found, finding } = row;
  const uri = uriOf(found.place.path);
  // The result should be in sight, and Undo acts on the file in front.
  await showPlace(finding.place ?? found.place);
  return carryOut({
    uri,
    title: `Fix ${found.name}`,
    refusalTitle: `Cannot fix ${found.name}`,
    verb: 'Fix',
    plan: (token) =>
      settle(uri, (state) =>
        core.call('planFix', { state, pattern: found, findingCode: finding.code }, token),
      ),
    outcome: `Fixed ${found.name}`,
    extent: () => finding.fixTitle!,
  });
}
