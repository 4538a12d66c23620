import { CONVERSION_NAMES, DESCRIPTORS } from '../../refactorings/descriptors';
import type { ClassOutline, Conversion } from '../../refactorings/model';
import type { Core } from '../core';
import { LANGUAGES } from '../locations';
import * as vscode from '../vscode';
import { possibleConversions } from './commands';
import { isDeclarationFile, isLong } from './documents';
import { classAt, requestFor } from './target';
import { classLabel } from './wording';

const PATTERN_KIND = vscode.CodeActionKind.RefactorRewrite.append('pattern');
/** How far below the `class` keyword the light bulb still looks for a header's opening brace. */
const HEADER_LINES = 12;
const CLASS_KEYWORD = /^(?!\s*(?:\/\/|\*)).*(?<![\w$.'"`-])class(?:\s+[A-Za-z_$\u00aa-\uffff]|\s*[{<]|\s*$)/;
/** Past this, a line is minified code, and even looking at it costs more than a light bulb is worth. */
const LONGEST_LINE = 10_000;

export function registerCodeActions(core: Core): vscode.Disposable {
  const selector = Object.keys(LANGUAGES).flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { triggerKind }) {
      const automatic = triggerKind === vscode.CodeActionTriggerKind.Automatic;
      if (automatic) {
        const keywordLine = keywordLineAbove(document, range.start.line);
        if (keywordLine === undefined) return [];
        if (isLong(document)) return wayToMenu(document, keywordLine);
      }
      // A failure is in the log already, and is told to the user if they run a command.
      const outline = classAt(document, await core.outline(document).catch(() => []), range);
      if (!outline || (automatic && !isOnHeader(document, outline, range))) return [];
      const actions = actionsFor(document, outline);
      return automatic ? actions.filter(({ disabled }) => !disabled) : actions;
    },
  };
  const providedCodeActionKinds = [...CONVERSION_NAMES, 'options'].map((name) => PATTERN_KIND.append(name));
  return vscode.languages.registerCodeActionsProvider(selector, provider, { providedCodeActionKinds });
}

/** The line with `class`, if a line may be in its header. Runs at every move of the cursor, so it reads only a few. */
function keywordLineAbove(document: vscode.TextDocument, line: number): string | undefined {
  for (let above = line; above >= Math.max(0, line - HEADER_LINES); above--) {
    const { text } = document.lineAt(above);
    if (text.length > LONGEST_LINE || (above < line && /[{};]\s*(?:\/\/.*)?$/.test(text))) return undefined;
    if (text.includes('class') && CLASS_KEYWORD.test(text)) return text;
  }
  return undefined;
}

/** What applies to a class of a long file is worked out only when the user asks, by opening the menu. */
function wayToMenu(document: vscode.TextDocument, keywordLine: string): vscode.CodeAction[] {
  if (isDeclarationFile(document) || /\b(?:abstract|declare)\s+class\b/.test(keywordLine)) return [];
  const title = 'Convert to Pattern...';
  const action = new vscode.CodeAction(title, PATTERN_KIND);
  const menu = { kind: PATTERN_KIND.value, apply: 'never' };
  action.command = { title, command: 'editor.action.refactor', arguments: [menu] };
  return [action];
}

function isOnHeader(
  document: vscode.TextDocument,
  { header }: ClassOutline,
  { start }: vscode.Range,
): boolean {
  return (
    document.positionAt(header.start).line <= start.line && start.line <= document.positionAt(header.end).line
  );
}

function actionsFor(document: vscode.TextDocument, outline: ClassOutline): vscode.CodeAction[] {
  const request = requestFor(document, outline);
  const action = (title: string, kind: string, command: string, reason?: string) => {
    // The menu does not show `disabled.reason`, so its first sentence goes into the title.
    const label = reason ? `${title.replace('...', '')}: ${reason.split(/\.(?: |$)/)[0]}` : title;
    const created = new vscode.CodeAction(label, PATTERN_KIND.append(kind));
    if (reason) created.disabled = { reason };
    else created.command = { title, command: `patternRefactor.${command}`, arguments: [request] };
    return created;
  };
  const blocked =
    possibleConversions(outline).length === 0 ? outline.obstacles.singleton?.message : undefined;
  return [
    ...CONVERSION_NAMES.map((name) =>
      action(DESCRIPTORS[name].title, name, DESCRIPTORS[name].command, whyNot(outline, name)),
    ),
    outline.singleton
      ? action('Change Singleton Form or Add Test Seam...', 'options', 'changeSingleton', blocked)
      : action('Convert with Options...', 'options', 'convertWithOptions', blocked),
  ];
}

function whyNot(outline: ClassOutline, conversion: Conversion): string | undefined {
  const isAlready = (conversion === 'singleton' || conversion === 'multiton') && outline[conversion];
  const already = isAlready
    ? `${classLabel(outline.name)} is ${DESCRIPTORS[conversion].result} already.`
    : undefined;
  return outline.obstacles[conversion]?.message ?? already;
}
