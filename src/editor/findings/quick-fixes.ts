import { command, UsageError } from '../commands';
import type { Core } from '../core';
import { locationOf, pathOf } from '../locations';
import { turnRuleOff } from '../settings';
import * as vscode from '../vscode';
import { toDiagnostic, type Diagnostics } from './diagnostics';
import { fixFinding, type Report } from './fix';

const { QuickFix } = vscode.CodeActionKind;

export function registerQuickFixes(core: Core, diagnostics: Diagnostics): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, context) {
      const isAsked = context.triggerKind === vscode.CodeActionTriggerKind.Invoke;
      if (diagnostics.reportsIn(document).length === 0) return [];
      if (isAsked) await diagnostics.catchUp(document);
      return diagnostics
        .reportsIn(document)
        .filter(({ found, finding: { place = found.place } }) => {
          const where = locationOf(place).range;
          const hasMoved = !isAsked && document.offsetAt(where.start) !== place.start;
          return !hasMoved && where.start.line <= range.end.line && range.start.line <= where.end.line;
        })
        .flatMap(actionsFor);
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider([{ scheme: 'file' }, { scheme: 'untitled' }], provider, {
      providedCodeActionKinds: [QuickFix],
    }),
    // Not in the manifest: only the quick fixes run them.
    command('findings.fix', (report) => fixFinding(core, report as Report)),
    command('findings.silence', (report) => silence(core, report as Report)),
    command('findings.turnOff', (report) => turnRuleOff((report as Report).finding.code)),
  );
}

function actionsFor(report: Report): vscode.CodeAction[] {
  const { code, fixTitle } = report.finding;
  const action = (title: string, command: string) => {
    const created = new vscode.CodeAction(title, QuickFix);
    created.command = { title, command: `patternRefactor.findings.${command}`, arguments: [report] };
    created.diagnostics = [toDiagnostic(report)];
    created.isPreferred = command === 'fix';
    return created;
  };
  return [
    ...(fixTitle ? [action(fixTitle, 'fix')] : []),
    action(`Silence ${code} on this line`, 'silence'),
    action(`Turn off ${code} in this workspace`, 'turnOff'),
  ];
}

async function silence(core: Core, { found, finding }: Report): Promise<boolean> {
  const { uri, range } = locationOf(finding.place ?? found.place);
  const document = await vscode.workspace.openTextDocument(uri);
  const { version } = document;
  const job = { path: pathOf(uri), text: document.getText(), offset: document.offsetAt(range.start) };
  const comment = await core.call('silencingEdit', { ...job, code: finding.code });
  if (document.version !== version) throw new UsageError('The file changed meanwhile. Try again.');
  if (!comment)
    throw new UsageError(
      'A comment above this line would be text. Move the code to a line of its own first.',
    );
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, document.positionAt(comment.start), comment.text);
  return vscode.workspace.applyEdit(edit);
}
