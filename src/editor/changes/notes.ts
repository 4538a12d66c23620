import * as vscode from 'vscode';
import type { Note } from '../../source/model';
import { displayPlace, showPlace } from '../locations';
import { notify } from '../messages';

/** About what a quick pick shows of one line. It cuts off the rest, so longer messages are wrapped. */
const LINE = /\S.{0,78}(?=\s|$)|\S+/g;

export interface Choice<Value> extends vscode.QuickPickItem {
  value: Value;
}

type Row<Value> = vscode.QuickPickItem & { value?: Value; note?: Note };

/** Lists notes below the choices. Moving onto a note shows its place; the list stays until a choice is made. */
export function pickAmongNotes<Value>(
  title: string,
  notes: Note[],
  icon: 'warning' | 'error',
  choices: Choice<Value>[] = [],
): Promise<Value | undefined> {
  const picker = vscode.window.createQuickPick<Row<Value>>();
  picker.title = title;
  picker.placeholder = 'Move onto an entry to see its place in the code';
  picker.items = [...choices, ...notes.flatMap((note) => rowsOf(note, icon))];
  picker.matchOnDetail = true;
  picker.ignoreFocusOut = choices.length > 0;
  picker.onDidChangeActive(([row]) => {
    if (row?.note?.place) void showPlace(row.note.place, { preserveFocus: true, preview: true });
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const [row] = picker.selectedItems;
      if (row?.note?.place) void showPlace(row.note.place, { preserveFocus: choices.length > 0 });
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

function rowsOf(note: Note, icon: string): Row<never>[] {
  const lines = (note.message.match(LINE) ?? []).map((line) => line.replaceAll('$(', '\\$('));
  if (note.place) lines.push(displayPlace(note.place).replaceAll('$(', '\\$('));
  const rows: Row<never>[] = [{ label: '', kind: vscode.QuickPickItemKind.Separator }];
  for (let index = 0; index < lines.length; index += 2) {
    const iconPath = new vscode.ThemeIcon(index === 0 ? icon : 'blank');
    rows.push({ label: lines[index]!, detail: lines[index + 1], iconPath, note });
  }
  return rows;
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
