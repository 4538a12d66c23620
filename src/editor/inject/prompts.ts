import type { ListedUser } from '../../refactorings/inject/model';
import type { Options } from '../../refactorings/model';
import { prompter } from '../convert/prompts';
import { displayPlace } from '../locations';
import { count } from '../../syntax/count';
import * as vscode from '../vscode';

type Item = vscode.QuickPickItem & { user?: ListedUser };

/** Gives the ticked users, or undefined for all that can. With `only`, just that one starts ticked. */
export function askUsers(
  singleton: string,
  users: ListedUser[],
  only?: string,
): Promise<string[] | undefined> {
  const able = users.filter(({ reason }) => !reason).map(itemFor);
  const unable = users.filter(({ reason }) => reason).map(itemFor);
  const pick = vscode.window.createQuickPick<Item>();
  pick.title = `Inject ${singleton} into`;
  pick.placeholder = 'Tick the classes and functions that receive it';
  pick.canSelectMany = true;
  pick.matchOnDescription = true;
  pick.items = [
    ...able,
    { label: 'Cannot be injected', kind: vscode.QuickPickItemKind.Separator },
    ...unable,
  ];
  const pointed = able.filter(({ user }) => user!.name === only);
  pick.selectedItems = pointed.length > 0 ? pointed : able;

  return new Promise<string[] | undefined>((resolve, reject) => {
    // A quick pick has no disabled rows, so such a tick is taken back.
    pick.onDidChangeSelection((ticked) => {
      if (ticked.some((item) => unable.includes(item)))
        pick.selectedItems = ticked.filter((item) => able.includes(item));
    });
    pick.onDidAccept(() => {
      const ticked = pick.selectedItems.filter((item) => able.includes(item));
      if (ticked.length > 0)
        resolve(ticked.length === able.length ? undefined : ticked.map(({ user }) => user!.name));
    });
    pick.onDidHide(() => reject(new vscode.CancellationError()));
    pick.show();
  }).finally(() => pick.dispose());
}

function itemFor(user: ListedUser): Item {
  const { name, place, uses, reason, hasDefault } = user;
  const why = reason?.message.replace(/^.*?: (.)/, (_, first: string) => first.toUpperCase());
  return {
    user,
    label: reason ? `$(circle-slash) ${name}` : name,
    description: `${hasDefault ? 'has a default already' : count(uses, 'use')} · ${displayPlace(reason?.place ?? place)}`,
    detail: why,
  };
}

export function askWiring(singleton: string): Promise<Options['wiring']> {
  return prompter.pickOne(`How do they get ${singleton}?`, [
    {
      label: 'By Default',
      description: 'An optional parameter. No caller changes, and a test can pass a fake',
      value: 'default',
    },
    {
      label: 'From the Entry Point',
      description: 'A required parameter, passed down. The singleton goes',
      value: 'root',
    },
  ]);
}
