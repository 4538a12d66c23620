import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { ConversionRequest } from '../conversions/model';
import { outlineClasses } from '../conversions/outline';
import { planConversion } from '../conversions/plan';
import { planFix } from '../detection/fixes/plan-fix';
import { PatternIndex, type SavedIndex } from '../detection/pattern-index';
import { findUsages } from '../detection/usages';
import type { Checkpoint, WorkspaceState } from '../source/model';
import { isInside } from '../source/workspace/paths';
import { statOf } from '../source/workspace/walk';
import { Workspace } from '../source/workspace/workspace';
import type { Calls, Planned, SiblingRule } from './protocol';

/** The core behind the worker's calls. One view of the workspace serves them all, so a file is read once. */
export function createService(checkpoint: Checkpoint, savedIndex?: SavedIndex): Calls {
  const workspace = new Workspace();
  const index = new PatternIndex(savedIndex);
  let upToDate = false;

  function refresh(state: WorkspaceState, changedPaths?: string[]): void {
    const onlyChanged = upToDate && changedPaths;
    // Stays false if the refresh is cancelled, since the changed paths are not sent again.
    upToDate = false;
    if (onlyChanged) workspace.refreshPaths(state, changedPaths, checkpoint);
    else workspace.refresh(state, checkpoint);
    upToDate = true;
  }

  function planned<Plan>(plan: Plan): Planned<Plan> {
    const legacyPaths = [];
    for (const file of workspace.files()) {
      if (file.kind !== 'script' && file.kind !== 'component') continue;
      checkpoint();
      const content = file.content();
      if (!content.problem && content.encoding === 'legacy') legacyPaths.push(file.path);
    }
    return { plan, legacyPaths };
  }

  function hasPattern({ path, className, conversion }: ConversionRequest): boolean {
    const { text } = workspace.file(path)?.content() ?? {};
    if (text === undefined || (conversion !== 'singleton' && conversion !== 'multiton')) return false;
    return outlineClasses(path, text).some((outline) => outline.name === className && outline[conversion]);
  }

  return {
    outline: ({ path, text }) => outlineClasses(path, text),
    plan({ state, request, defaults }) {
      refresh(state);
      // A singleton or multiton keeps its form and its seam unless the request itself says otherwise.
      const options = { ...(defaults && !hasPattern(request) && defaults), ...request.options };
      return planned(planConversion(workspace, { ...request, options }, checkpoint));
    },
    planFix({ state, pattern, findingCode }) {
      refresh(state);
      return planned(planFix(workspace, pattern, findingCode, checkpoint));
    },
    findPatterns({ state, exclusions, siblingRules = [], changedPaths }) {
      refresh(state, changedPaths);
      return index
        .find(workspace, exclusions, checkpoint)
        .filter(({ place }) => !siblingRules.some((rule) => hides(rule, place.path)));
    },
    findUsages({ state, pattern }) {
      refresh(state, []);
      return findUsages(workspace, pattern, checkpoint);
    },
    saveIndex: () => index.save(),
  };
}

function hides({ root, glob, sibling }: SiblingRule, path: string): boolean {
  if (!isInside(root, path) || !picomatch.isMatch(posix.relative(root, path), glob, { dot: true }))
    return false;
  const { dir, name } = posix.parse(path);
  return statOf(`${dir}/${sibling.replace('$(basename)', () => name)}`) !== undefined;
}
