import type { PatternRefactorApi } from '../api';
import { toWorkspaceEdit } from './changes/text';
import { planRequest } from './convert/request';
import { AnalysisError, type Core } from './core';
import { scan, scanJob } from './explorer/scan';
import { locationOf, pathOf, toApiNote } from './locations';

/** `watch` keeps the workspace's findings current from then on. */
export function createApi(core: Core, watch: () => void): PatternRefactorApi {
  return {
    async plan(request, token) {
      try {
        const plan = await planRequest(core, request, token);
        return plan.status === 'ready'
          ? { status: 'ready', edit: toWorkspaceEdit(plan.changes), warnings: plan.warnings.map(toApiNote) }
          : { status: 'refused', reasons: plan.reasons.map(toApiNote) };
      } catch (error) {
        if (!(error instanceof AnalysisError)) throw error;
        return { status: 'refused', reasons: [{ code: 'analysis-failed', message: error.message }] };
      }
    },

    async findPatterns(token) {
      const patterns = await scan(core, undefined, token);
      watch();
      return patterns.map(({ pattern, form, name, place, findings }) => ({
        pattern,
        form,
        name,
        location: locationOf(place),
        findings: findings.map((finding) => ({ ...toApiNote(finding), severity: finding.severity })),
      }));
    },

    async findUsages({ pattern, name, location: { uri, range } }, token) {
      const place = { path: pathOf(uri), from: { line: range.start.line, character: range.start.character } };
      const usages = await core.call(
        'findUsages',
        { ...scanJob(core), pattern: { pattern, name, place } },
        token,
      );
      return usages.map(({ place, user, inTest, bypasses }) => ({
        location: locationOf(place),
        user,
        inTest,
        bypasses,
      }));
    },

    async findGraph(token) {
      const { nodes, edges } = await core.call('findGraph', scanJob(core), token);
      return {
        nodes: nodes.map(({ place, ...node }) => ({ ...node, location: locationOf(place) })),
        edges: edges.map(({ place, ...edge }) => ({ ...edge, location: locationOf(place) })),
      };
    },
  };
}
