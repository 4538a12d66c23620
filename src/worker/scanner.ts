// The worker for calls that need only syntax.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { findGraph } from '../engine/graph';
import { insertionSite } from '../engine/insertion-site';
import { outlineClasses } from '../engine/outline';
import { checkFile } from '../engine/scan/check-file';
import { describeEarly, patternsIn } from '../engine/scan/findings';
import { PatternIndex } from '../engine/scan/pattern-index';
import { isLeftOutByPath } from '../engine/scan/scanned-files';
import { silencingEdit } from '../engine/silence';
import { findUsages, patternAt } from '../engine/usages';
import { Workspace } from '../project/workspace/workspace';
import { ts } from '../syntax/typescript';
import type { ScanJob, ScannerCalls } from './protocol';
import { serve } from './serve';

serve(({ checkpoint, logError, showProgress }): ScannerCalls => {
  const workspace = new Workspace();
  let index: PatternIndex | undefined;
  let upToDate = false;

  function survey({ state, changedPaths, indexFile, severities, ...options }: ScanJob) {
    const onlyChanged = upToDate && changedPaths;
    // Stays false if the scan is cancelled, since the changed paths are not sent again.
    upToDate = false;
    if (onlyChanged) workspace.refreshPaths(state, changedPaths, checkpoint);
    else workspace.refresh(state, checkpoint);
    index ??= new PatternIndex(
      indexFile === undefined ? undefined : { path: indexFile, build: buildId() },
      logError,
    );
    const result = index.survey(
      workspace,
      {
        ...options,
        sameConfigs: onlyChanged && !changedPaths.some((path) => /\.(?:json|gitignore)$/.test(path)),
        onProgress: (codebase, entries) =>
          showProgress(entries.map((entry) => describeEarly(codebase, entry, severities))),
      },
      checkpoint,
    );
    upToDate = true;
    return result;
  }

  return {
    outline: ({ path, text }) => outlineClasses(path, text),
    insertionSite: ({ path, text, offset }) => insertionSite(path, text, offset),
    silencingEdit: ({ path, text, offset, code }) => silencingEdit(path, text, offset, code),
    checkFile: ({ path, text, severities, exclusions, siblingRules }) =>
      isLeftOutByPath(path, exclusions, siblingRules) ? [] : checkFile(path, text, severities),
    findPatterns: (job) => patternsIn(survey(job), job.severities),
    findUsages: (job) => findUsages(survey(job), job.pattern),
    findGraph: (job) => findGraph(survey(job)),
    patternAt(job) {
      const pattern = patternAt(survey(job), job.path, job.offset);
      const role = index!.roleOf(job.path);
      return { pattern, omission: role === 'source' ? undefined : role };
    },
  };
});

/** This bundle's own text, so that no release and no local build reads an index that other code wrote. */
function buildId(): string {
  return createHash('sha1').update(readFileSync(__filename)).update(ts.version).digest('hex');
}
