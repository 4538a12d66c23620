import { groupBy } from '../../syntax/group-by';
import type { Note, Place } from '../../syntax/model';
import { displayPlace, showPlace } from '../locations';
import { notify, type Actions } from '../messages';
import * as vscode from '../vscode';
import { quotesOf } from './quote';

/** About what a row of a quick pick shows: a label, and a detail, which has no icon. It cuts off the rest. */
const ROW = /(\S.{0,69}(?=\s|$)|\S+)\s*(\S.{0,75}(?=\s|$))?/g;

export interface Choice<Value> extends vscode.QuickPickItem {
  value: Value;
}

type Row<Value> = vscode.QuickPickItem & { value?: Value; place?: Place };

/**
 * Lists notes below the choices. Moving onto a note shows its place; the list stays until a choice is made, and
 * then leads back to where the user was. One who picks a place and then leaves the list stays at that place.
 */
export async function pickAmongNotes<Value>(
  title: string,
  notes: Note[],
  icon: 'warning' | 'error',
  choices: Choice<Value>[] = [],
): Promise<Value | undefined> {
  const quotes = await quotesOf(notes.flatMap(({ place }) => place ?? []));
  const hasChoices = choices.length > 0;
  const picker = vscode.window.createQuickPick<Row<Value>>();
  picker.title = title;
  picker.placeholder = 'Move onto an entry to see its place in the code';
  const byMessage = [...groupBy(notes, ({ message }) => message)];
  picker.items = [
    ...choices,
    ...byMessage.flatMap(([message, alike]) => rowsOf(message, alike, icon, quotes)),
  ];
  picker.matchOnDetail = true;
  picker.ignoreFocusOut = hasChoices;

  const goBack = bookmark();
  let shown: Promise<void> | undefined;
  let pickedPlace = false;
  picker.onDidChangeActive(([row]) => {
    if (row?.place) shown = showPlace(row.place, { preserveFocus: true, preview: true });
  });
  const chosen = await new Promise<Value | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const [row] = picker.selectedItems;
      if (row?.place) {
        shown = showPlace(row.place, { preserveFocus: hasChoices, preview: false });
        pickedPlace = true;
      }
      if (row?.value !== undefined || !hasChoices) resolve(row?.value);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  picker.dispose();
  if (shown && hasChoices && (chosen !== undefined || !pickedPlace)) await shown.then(goBack, goBack);
  return chosen;
}

/** Returns a way back to the editor and the selection of this moment. */
function bookmark(): () => Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return async () => {};
  const { document, selection, viewColumn } = editor;
  return async () => {
    await vscode.commands.executeCommand('vscode.open', document.uri, { selection, viewColumn });
  };
}

/** A message stands once, above the places that it is given for. The list may cover their code, so it quotes it. */
function rowsOf(message: string, notes: Note[], icon: string, quotes: Map<Place, string>): Row<never>[] {
  const places = notes.flatMap(({ place }) => place ?? []);
  const rows: Row<never>[] = [{ label: '', kind: vscode.QuickPickItemKind.Separator }];
  for (const { 1: label = '', 2: detail, index } of message.matchAll(ROW)) {
    const iconPath = new vscode.ThemeIcon(index === 0 ? icon : 'blank');
    rows.push({
      label: withoutIcons(label),
      detail: detail && withoutIcons(detail),
      iconPath,
      place: places[0],
    });
  }
  const iconPath = new vscode.ThemeIcon('arrow-small-right');
  for (const place of places) {
    rows.push({
      label: withoutIcons(displayPlace(place)),
      description: withoutIcons(quotes.get(place) ?? ''),
      iconPath,
      place,
    });
  }
  return rows;
}

/** A quick pick would draw `$(name)` as an icon. */
function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, (icon) => `\\${icon}`);
}

export function showRefusal(title: string, reasons: Note[], remedies: Actions = {}): void {
  const [first, ...others] = reasons;
  if (!first) return;
  const { place, message } = first;
  const actions = { ...remedies };
  const where = place && displayPlace(place).split('/').at(-1);
  if (place) actions[`Go to ${where}`] = () => showPlace(place);
  if (others.length > 0)
    actions[`Show All ${reasons.length} Reasons`] = () => pickAmongNotes(title, reasons, 'error');
  notify('Error', `${title}${where ? ` (${where})` : ''}. ${message}`, actions);
}
