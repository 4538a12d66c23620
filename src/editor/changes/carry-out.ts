import { count } from '../../syntax/count';
import { notify, withoutLinks, type Actions } from '../messages';
import { alwaysPreview } from '../settings';
import * as vscode from '../vscode';
import { keepingWarnings } from './last-warnings';
import { countWarnings, pickAmongNotes, showRefusal, type Choice } from './notes';
import { preview } from './preview';
import { apply, KEEPS_CHANGING, MAX_ATTEMPTS, refuse, type ReadyPlan, type Refusal } from './settle';

/** Work that ends sooner than this shows no notification, which would only flash. */
const PROGRESS_DELAY_MS = 400;

const REJECTED = refuse(
  'edit-rejected',
  'The editor did not accept the edit. Check that no file is marked read-only.',
);

/** A conversion or a fix, as the user is led through it. */
export interface Task<Ready extends ReadyPlan> {
  uri: vscode.Uri;
  /** "Convert Config to a singleton". */
  title: string;
  /** "Cannot convert Config to a singleton". */
  refusalTitle: string;
  /** What accepting is called. */
  verb: string;
  /** The user has asked for the preview. */
  previewFirst?: boolean;
  plan: (token: vscode.CancellationToken) => Promise<Ready | Refusal>;
  /** Other tasks to offer beside the warnings. */
  alternatives?(plan: Ready): Choice<() => Promise<boolean>>[];
  /** Takes over from a refusal that the user can answer. */
  recover?(refusal: Refusal): Promise<boolean> | undefined;
  /** What to offer with a refusal, before its place. */
  remedies?(refusal: Refusal): Actions;
  /** "Config is now a singleton". */
  outcome: string;
  /** "3 calls in 2 files". */
  extent(plan: Ready): string;
}

/** Plans, reviews and applies. Resolves to whether the files were changed. */
export async function carryOut<Ready extends ReadyPlan>(task: Task<Ready>): Promise<boolean> {
  let approved: { plan: Ready; previewed: boolean } | undefined;
  let staleCount = 0;
  const refused = (refusal: Refusal) => {
    showRefusal(task.refusalTitle, refusal.reasons, task.remedies?.(refusal));
    return false;
  };

  // Planning again after a review also finds a caller that was written meanwhile.
  for (;;) {
    const plan = await withProgress(task.title, task.plan);
    if (plan.status === 'refused') return task.recover?.(plan) ?? refused(plan);

    const previewFirst = approved ? approved.previewed : task.previewFirst || alwaysPreview(task.uri);
    const seen = approved && reviewedPart(approved.plan, previewFirst) === reviewedPart(plan, previewFirst);
    if (!seen && (previewFirst || plan.warnings.length > 0)) {
      if (approved)
        notify('Information', 'The code changed during the review, so the edit was worked out again.');
      const choice =
        plan.warnings.length > 0 ? await reviewWarnings(task, plan, !approved && previewFirst) : 'preview';
      if (typeof choice === 'function') return choice();
      if (choice === 'cancel') return false;
      const previewed = choice === 'preview';
      if (previewed && !(await preview(task.title, plan.changes, task.verb))) return false;
      approved = { plan, previewed };
      continue;
    }

    const { outcome } = task;
    const { warnings } = plan;
    const result = await keepingWarnings({ outcome, warnings }, () => apply(plan.changes));
    if (result === 'applied') {
      const showWarnings = () => vscode.commands.executeCommand('patternRefactor.showWarnings');
      const actions: Actions = warnings.length > 0 ? { 'Show Warnings': showWarnings } : {};
      notify('Information', `${outcome}: ${task.extent(plan)}`, actions);
      return true;
    }
    if (result === 'rejected') return refused(REJECTED);
    if (++staleCount === MAX_ATTEMPTS) return refused(KEEPS_CHANGING);
  }
}

/** What the user has agreed to: the warnings, and after a preview the edits as well. */
function reviewedPart({ warnings, changes }: ReadyPlan, previewed: boolean): string {
  return JSON.stringify([warnings.map(({ code, message }) => [code, message]), previewed && changes]);
}

async function reviewWarnings<Ready extends ReadyPlan>(
  task: Task<Ready>,
  plan: Ready,
  previewFirst: boolean,
) {
  const accept: Choice<'apply' | 'preview'> = {
    label: task.verb,
    description: previewFirst ? 'After a look at the diff' : `Change ${count(plan.changes.length, 'file')}`,
    iconPath: new vscode.ThemeIcon('check'),
    value: previewFirst ? 'preview' : 'apply',
  };
  const choice = await pickAmongNotes<'apply' | 'preview' | 'cancel' | (() => Promise<boolean>)>(
    `${task.title}: ${countWarnings(plan.warnings)}`,
    plan.warnings,
    'warning',
    [
      accept,
      {
        label: 'Preview',
        description: 'See the diff first',
        iconPath: new vscode.ThemeIcon('diff'),
        value: 'preview',
      },
      ...(task.alternatives?.(plan) ?? []),
      { label: 'Cancel', iconPath: new vscode.ThemeIcon('close'), value: 'cancel' },
    ],
  );
  return choice ?? 'cancel';
}

export async function withProgress<T>(
  title: string,
  work: (token: vscode.CancellationToken) => Promise<T>,
): Promise<T> {
  const cancellation = new vscode.CancellationTokenSource();
  const result = work(cancellation.token);
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress({ ...options, title: withoutLinks(title) }, (progress, token) => {
      progress.report({ message: 'finding and checking its uses...' });
      token.onCancellationRequested(() => cancellation.cancel());
      return result.catch(() => {});
    });
  }, PROGRESS_DELAY_MS);
  try {
    const value = await result;
    if (cancellation.token.isCancellationRequested) throw new vscode.CancellationError();
    return value;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
  }
}
