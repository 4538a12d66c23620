import { CLASS_CONVERSIONS, DESCRIPTORS } from '../../refactorings/descriptors';
import type { ClassOutline, Conversion } from '../../refactorings/model';
import type { Core } from '../core';
import { LANGUAGES } from '../locations';
import * as vscode from '../vscode';
import { possibleConversions } from './commands';
import { classAt, knownClass, pointedAt, type KnownClass } from './cursor';
import { isDeclarationFile, isLong } from './documents';
import { answerRequest, PATTERN_KIND } from './key-press';
import { classLabel, firstSentence } from './wording';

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
    async provideCodeActions(document, range, { triggerKind, only }, token) {
      if (triggerKind === vscode.CodeActionTriggerKind.Automatic)
        return lightBulbActions(core, document, range);
      const actions = pointedAt(core, document, range, token).then(({ meant }) => {
        if (meant) core.warmUp();
        return meant ? actionsFor(meant) : [];
      });
      return answerRequest(actions, { document, range, only }, token);
    },
  };
  const providedCodeActionKinds = [...CLASS_CONVERSIONS, 'options'].map((name) => PATTERN_KIND.append(name));
  return vscode.languages.registerCodeActionsProvider(selector, provider, { providedCodeActionKinds });
}

async function lightBulbActions(core: Core, document: vscode.TextDocument, range: vscode.Range) {
  const keywordLine = keywordLineAbove(document, range.start.line);
  if (keywordLine === undefined) return [];
  if (isLong(document)) return wayToMenu(document, keywordLine);
  const outline = classAt(document, await core.outline(document).catch(() => []), range);
  if (!outline || !isOnHeader(document, outline, range)) return [];
  const actions = actionsFor(knownClass(document, outline)).filter(({ disabled }) => !disabled);
  if (actions.length > 0) core.warmUp();
  return actions;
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

function actionsFor({ request, outline }: KnownClass): vscode.CodeAction[] {
  const action = (title: string, kind: string, command: string, reason?: string) => {
    // The menu does not show `disabled.reason`, so its first sentence goes into the title.
    const label = reason
      ? `${title.replace('...', '')}: ${firstSentence(reason)}`
      : `${title} (${classLabel(outline.name)})`;
    const created = new vscode.CodeAction(label, PATTERN_KIND.append(kind));
    if (reason) created.disabled = { reason };
    else created.command = { title, command: `patternRefactor.${command}`, arguments: [request] };
    return created;
  };
  const blocked =
    possibleConversions(outline).length === 0 ? outline.obstacles.singleton?.message : undefined;
  return [
    ...CLASS_CONVERSIONS.map((name) =>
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
