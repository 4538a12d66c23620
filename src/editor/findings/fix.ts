import type { DetectedPattern, Finding } from '../../patterns/model';
import { carryOut } from '../changes/carry-out';
import { settle } from '../changes/settle';
import type { Core } from '../core';
import { showPlace, uriOf } from '../locations';

/** A finding, and the pattern that it is about. */
export interface Report {
  found: DetectedPattern;
  finding: Finding;
}

/** Those that are being fixed, or have been. A double click asks twice, and a row outlasts its fix by a moment. */
const claimed = new WeakSet<Finding>();

export async function fixFinding(core: Core, { found, finding }: Report): Promise<boolean> {
  if (claimed.has(finding)) return false;
  claimed.add(finding);
  let isFixed = false;
  try {
    isFixed = await planAndApply(core, { found, finding });
    return isFixed;
  } finally {
    if (!isFixed) claimed.delete(finding);
  }
}

async function planAndApply(core: Core, { found, finding }: Report): Promise<boolean> {
  const uri = uriOf(found.place.path);
  // A pattern may break one rule in several places.
  const pattern = { ...found, findings: [finding] };
  // The result should be in sight, and Undo acts on the file in front.
  await showPlace(finding.place ?? found.place);
  return carryOut({
    uri,
    title: `Fix ${found.name}`,
    refusalTitle: `Cannot fix ${found.name}`,
    verb: 'Fix',
    plan: (token) =>
      settle(uri, (state) => core.call('planFix', { state, pattern, findingCode: finding.code }, token)),
    outcome: `Fixed ${found.name}`,
    extent: () => finding.fixTitle!,
  });
}
