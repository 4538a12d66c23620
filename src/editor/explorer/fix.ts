import { carryOut } from '../changes/carry-out';
import { settle } from '../changes/settle';
import { UsageError } from '../commands';
import type { Core } from '../core';
import { uriOf } from '../locations';
import { FindingRow } from './rows';

export function fixFinding(core: Core, row: unknown): Promise<boolean> {
  if (!(row instanceof FindingRow) || !row.finding.fixTitle)
    throw new UsageError('Select a finding that has a fix in the Patterns view.');
  const { found, finding } = row;
  const uri = uriOf(found.place.path);
  return carryOut({
    uri,
    title: `Fix ${found.name}`,
    refusalTitle: `Cannot fix ${found.name}`,
    verb: 'Fix',
    plan: (token) =>
      settle(uri, (state) =>
        core.call('planFix', { state, pattern: found, findingCode: finding.code }, token),
      ),
    outcome: () => `Fixed ${found.name}: ${finding.fixTitle}`,
  });
}
