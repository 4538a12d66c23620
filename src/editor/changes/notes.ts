import { groupBy } from '../../syntax/group-by';
import type { Note, Place } from '../../syntax/model';
import { displayPlace, showPlace } from '../locations';
import { count } from '../../syntax/count';
import { notify, type Actions } from '../messages';
import * as vscode from '../vscode';
import { quotesOf } from './quote';
import { notePerPlace } from '../../syntax/note-places';

/** About what a row of a quick pick shows. It cuts off the rest. */
const ROW = /\S.{0,69}(?=\s|$)|\S+/g;

export interface Choice<Value> extends vscode.QuickPickItem {
  value: Value;
}

type Row<Value> = vscode.QuickPickItem & { value?: Value; place?: Place };

/** A message that is given for several places is one warning. */
export function countWarnings(warnings: Note[]): string {
  return count(new Set(warnings.map(({ message }) => message)).size, 'warning');
}

/**
 * Lists notes below the choices. Moving onto a note shows its place; the list stays until a choice is made, and
 * the user's editor stays as it was. One who picks a place and then leaves the list is taken to that place.
 */
export async function pickAmongNotes<Value>(
  title: string,
  notes: Note[],
  icon: 'warning' | 'error',
  choices: Choice<Value>[] = [],
): Promise<Value | undefined> {
  const listed = notePerPlace(notes);
  const places = listed.flatMap(({ place }) => place ?? []);
  const quotes = await quotesOf(places);
  const hasChoices = choices.length > 0;
  const picker = vscode.window.createQuickPick<Row<Value>>();
  picker.title = title;
  picker.placeholder = 'Move onto an entry to see its place in the code';
  const byMessage = [...groupBy(listed, ({ message }) => message)];
  picker.items = [
    ...choices,
    ...byMessage.flatMap(([message, alike]) => rowsOf(message, alike, icon, quotes)),
  ];
  picker.ignoreFocusOut = hasChoices;

  const closePane = places[0] && (await openPaneBelow(places[0]));
  let shown: Promise<unknown> = Promise.resolve();
  let pickedPlace: Place | undefined;
  picker.onDidChangeActive(([row]) => {
    if (row?.place)
      shown = Promise.allSettled([shown, showPlace(row.place, { preserveFocus: true, preview: true })]);
  });
  const chosen = await new Promise<Value | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const [row] = picker.selectedItems;
      pickedPlace = row?.place;
      if (row?.value !== undefined || !hasChoices) resolve(row?.value);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  picker.dispose();
  await shown;
  await closePane?.();
  if (pickedPlace) await showPlace(pickedPlace, { preview: false });
  return chosen;
}

/** The list covers the upper half of the window, and no scrolling brings a file's first lines out from under it. */
async function openPaneBelow(place: Place): Promise<() => Promise<void>> {
  await vscode.commands.executeCommand('workbench.action.newGroupBelow');
  const pane = vscode.window.tabGroups.activeTabGroup;
  // A file that cannot be shown is no reason to lose the list.
  await showPlace(place, { preview: true }).catch(() => {});
  return async () => {
    if (vscode.window.tabGroups.all.includes(pane)) await vscode.window.tabGroups.close(pane);
  };
}

/** A message stands once, above the places that it is given for. */
function rowsOf(message: string, notes: Note[], icon: string, quotes: Map<Place, string>): Row<never>[] {
  const places = notes.flatMap(({ place }) => place ?? []);
  const rows: Row<never>[] = [{ label: '', kind: vscode.QuickPickItemKind.Separator }];
  for (const { 0: line, index } of message.matchAll(ROW)) {
    const iconPath = new vscode.ThemeIcon(index === 0 ? icon : 'blank');
    rows.push({
      label: withoutIcons(line),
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
