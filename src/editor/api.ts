import type { PatternRefactorApi } from '../api';
import { toWorkspaceEdit } from './changes/text';
import { planRequest } from './convert/request';
import { AnalysisError, type Core } from './core';
import { scan } from './explorer/scan';
import { locationOf, toApiNote } from './locations';

export function createApi(core: Core): PatternRefactorApi {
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
      return (await scan(core, undefined, token)).map(({ pattern, form, name, place, findings }) => ({
        pattern,
        form,
        name,
        location: locationOf(place),
        findings: findings.map(toApiNote),
      }));
    },
  };
}
