// The worker for calls that need the type checker.
import { withFormatting, type Formattable } from '../engine/formatting/format';
import { accessorConventionNear } from '../engine/accessor-convention';
import { classNamedAt } from '../engine/class-at-cursor';
import { singletonAt, usersOfSingleton } from '../engine/injection';
import { planConversion } from '../engine/plan';
import { planFix } from '../engine/plan-fix';
import { editorPaths } from '../project/workspace/editor-paths';
import { Workspace } from '../project/workspace/workspace';
import type { Planned, PlannerCalls } from './protocol';
import { serve } from './serve';

serve(({ checkpoint }): PlannerCalls => {
  const workspace = new Workspace();

  async function planned<Plan extends Formattable>(
    unformatted: Plan,
    askedBy?: string,
  ): Promise<Planned<Plan>> {
    const plan = await withFormatting(workspace, unformatted, checkpoint);
    const legacyPaths = [];
    for (const file of workspace.files()) {
      if (file.kind !== 'script' && file.kind !== 'component') continue;
      checkpoint();
      const content = file.content();
      if (!content.problem && content.encoding === 'legacy') legacyPaths.push(file.path);
    }
    return { plan, legacyPaths: legacyPaths.map(editorPaths(workspace, askedBy)) };
  }

  return {
    singletonAt({ state, ...cursor }) {
      workspace.refresh(state, checkpoint);
      return singletonAt(workspace, cursor, checkpoint);
    },
    usersOfSingleton({ state, request }) {
      workspace.refresh(state, checkpoint);
      return usersOfSingleton(workspace, request, checkpoint);
    },
    classNamedAt({ state, ...cursor }) {
      workspace.refresh(state, checkpoint);
      return classNamedAt(workspace, cursor, checkpoint);
    },
    accessorConvention({ state, path }) {
      workspace.refresh(state, checkpoint);
      return accessorConventionNear(workspace, path, checkpoint);
    },
    plan({ state, request }) {
      workspace.refresh(state, checkpoint);
      return planned(planConversion(workspace, request, checkpoint), request.path);
    },
    planFix({ state, pattern, findingCode }) {
      workspace.refresh(state, checkpoint);
      return planned(planFix(workspace, pattern, findingCode, checkpoint));
    },
  };
});
