// The worker for calls that need only syntax. Its bundle has no type checker, so it starts quickly and stays small.
import { insertionSite } from '../engine/insertion-site';
import { outlineClasses } from '../engine/outline';
import { PatternIndex } from '../engine/scan/pattern-index';
import { isHiddenBySibling } from '../engine/scan/scanned-files';
import { Workspace } from '../project/workspace/workspace';
import type { ScannerCalls } from './protocol';
import { serve } from './serve';

serve(({ checkpoint, savedIndex, logError }): ScannerCalls => {
  const workspace = new Workspace();
  const index = new PatternIndex(savedIndex, (path, error) => logError(`The scan skipped ${path}`, error));
  let upToDate = false;

  return {
    outline: ({ path, text }) => outlineClasses(path, text),
    insertionSite: ({ path, text, offset }) => insertionSite(path, text, offset),
    findPatterns({ state, exclusions, siblingRules = [], changedPaths }) {
      const onlyChanged = upToDate && changedPaths;
      // Stays false if the refresh is cancelled, since the changed paths are not sent again.
      upToDate = false;
      if (onlyChanged) workspace.refreshPaths(state, changedPaths, checkpoint);
      else workspace.refresh(state, checkpoint);
      upToDate = true;
      return index
        .find(workspace, exclusions, checkpoint)
        .filter(({ place }) => !siblingRules.some((rule) => isHiddenBySibling(rule, place.path)));
    },
    saveIndex: () => index.save(),
  };
});
