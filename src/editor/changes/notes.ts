import { groupBy } from '../../source/group-by';
import type { FileChange, Note, Place } from '../../source/model';
import { displayPlace, showPlace } from '../locations';
import { notify } from '../messages';
import * as vscode from '../vscode';

/** About what a quick pick shows of one line. It cuts off the rest, so longer messages are wrapped. */
const LINE = /\S.{0,78}(?=\s|$)|\S+/g;

export interface Choice<Value> extends vscode.QuickPickItem {
  value: Value;
}

type Row<Value> = vscode.QuickPickItem & { value?: Value; place?: Place };

/** Lists notes below the choices. Moving onto a note shows its place; the list stays until a choice is made. */
export function pickAmongNotes<Value>(
  title: string,
  notes: Note[],
  icon: 'warning' | 'error',
  choices: Choice<Value>[] = [],
  changes: FileChange[] = [],
): Promise<Value | undefined> {
  const picker = vscode.window.createQuickPick<Row<Value>>();
  picker.title = title;
  picker.placeholder = 'Move onto an entry to see its place in the code';
  const byMessage = [...groupBy(notes, ({ message }) => message)];
  picker.items = [
    ...choices,
    ...byMessage.flatMap(([message, alike]) => rowsOf(message, alike, icon, changes)),
  ];
  picker.matchOnDetail = true;
  picker.ignoreFocusOut = choices.length > 0;
  picker.onDidChangeActive(([row]) => {
    if (row?.place) void showPlace(row.place, { preserveFocus: true, preview: true });
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const [row] = picker.selectedItems;
      if (row?.place) void showPlace(row.place, { preserveFocus: choices.length > 0 });
      if (row?.value === undefined && choices.length > 0) return;
      resolve(row?.value);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

/** A message stands once, above the places that it is given for. The list may cover their code, so it quotes it. */
function rowsOf(message: string, notes: Note[], icon: string, changes: FileChange[]): Row<never>[] {
  const places = notes.flatMap(({ place }) => place ?? []);
  const lines = (message.match(LINE) ?? []).map(withoutIcons);
  const rows: Row<never>[] = [{ label: '', kind: vscode.QuickPickItemKind.Separator }];
  for (let index = 0; index < lines.length; index += 2) {
    const iconPath = new vscode.ThemeIcon(index === 0 ? icon : 'blank');
    rows.push({ label: lines[index]!, detail: lines[index + 1], iconPath, place: places[0] });
  }
  const iconPath = new vscode.ThemeIcon('arrow-small-right');
  for (const place of places) {
    const text = changes.find(({ path }) => path === place.path)?.original ?? '';
    const [code = ''] = text.slice(place.start - place.from.character, place.start + 100).split(/[\r\n]/);
    rows.push({
      label: withoutIcons(displayPlace(place)),
      description: withoutIcons(code.trim()),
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

export function showRefusal(title: string, reasons: Note[]): void {
  const [first, ...others] = reasons;
  if (!first) return;
  const { place, message } = first;
  const actions: Record<string, () => unknown> = {};
  if (place) actions[`Go to ${displayPlace(place).split('/').at(-1)}`] = () => showPlace(place);
  if (others.length > 0)
    actions[`Show All ${reasons.length} Reasons`] = () => pickAmongNotes(title, reasons, 'error');
  notify('Error', `${title}. ${message}`, actions);
}
