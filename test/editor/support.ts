import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

export const { executeCommand } = vscode.commands;

export const CONFIG = 'export class Config {\n  constructor(readonly path = "app.env") {}\n}\n';
export const CALLER = 'import { Config } from "./config";\nexport const config = new Config();\n';

let projectCount = 0;
let cleanups = [];
/** The notifications since the test began. They are really shown; this only listens in. */
export const messages = [];

export const api = () => vscode.extensions.getExtension('pattern-refactor.pattern-refactor').activate();

/** Call at the top of a test file: each test then leaves the editor as it found it. */
export function useEditor() {
  beforeEach(async () => {
    await api();
    messages.length = 0;
    for (const name of ['showInformationMessage', 'showWarningMessage', 'showErrorMessage'])
      listenIn(name, (_, message) => messages.push(message));
  });
  afterEach(async () => {
    await executeCommand('workbench.action.closeQuickOpen');
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await executeCommand('workbench.action.closeAllEditors');
    await executeCommand('notifications.clearAll');
    for (const cleanup of cleanups.reverse()) await cleanup();
    cleanups = [];
  });
}

function afterTest(cleanup) {
  cleanups.push(cleanup);
}

function listenIn(name, listener) {
  const real = vscode.window[name];
  vscode.window[name] = (...args) => {
    const result = real(...args);
    listener(result, ...args);
    return result;
  };
  afterTest(() => (vscode.window[name] = real));
}

/** Writes files into a new folder of the workspace, which is removed after the test. */
export function project(files, root = vscode.workspace.workspaceFolders[0].uri.fsPath) {
  const folder = join(root, `project-${++projectCount}`);
  const path = (name) => join(folder, name);
  const uri = (name) => vscode.Uri.file(path(name));
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    path,
    uri,
    write,
    bytes: (name) => readFileSync(path(name)),
    text: async (name) => (await vscode.workspace.openTextDocument(uri(name))).getText(),
    show: (name) => vscode.window.showTextDocument(uri(name)),
    /** The bytes of every file on disk, once the editor has saved. */
    async snapshot() {
      await vscode.workspace.saveAll();
      // That saves tabs, and a file that an undo has changed gets its tab a moment later.
      for (const document of vscode.workspace.textDocuments) if (document.isDirty) await document.save();
      const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(path(name)).isFile());
      return Object.fromEntries(names.map((name) => [name, readFileSync(path(name), 'latin1')]));
    },
  };
}

export async function setSetting(name, value, scope?) {
  const target = scope ? vscode.ConfigurationTarget.WorkspaceFolder : vscode.ConfigurationTarget.Workspace;
  const update = (next) => vscode.workspace.getConfiguration(undefined, scope).update(name, next, target);
  afterTest(() => update(undefined));
  await update(value);
}

export function placeCursor(editor, text) {
  const offset = editor.document.getText().indexOf(text);
  assert.notEqual(offset, -1, `"${text}" is in the file`);
  const position = editor.document.positionAt(offset + 1);
  editor.selection = new vscode.Selection(position, position);
}

export async function until(what, condition) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(50)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(`Waited in vain for ${what}. Messages: ${messages.join(' | ')}`);
}

/** Resolves to each review list in turn, as the extension shows them. Call it before the command. */
export function watchReviews() {
  const pickers = [];
  listenIn('createQuickPick', (picker) => pickers.push(picker));
  return async () => {
    const picker = await until('a review', () => pickers[0]?.activeItems.length > 0 && pickers.shift());
    async function moveTo(label) {
      while (!picker.activeItems[0].label.includes(label)) {
        const [before] = picker.activeItems;
        await executeCommand('workbench.action.quickOpenSelectNext');
        await until('the next row', () => picker.activeItems[0] !== before);
      }
    }
    return {
      title: picker.title,
      text: picker.items
        .flatMap(({ label, description, detail }) => [label, description, detail])
        .filter(Boolean)
        .join(' '),
      moveTo,
      async choose(label) {
        await moveTo(label);
        await executeCommand('workbench.action.acceptSelectedQuickOpenItem');
      },
    };
  };
}

/** Runs a conversion's command, and answers Convert if there are warnings. */
export async function convertDespiteWarnings(conversion, command, request) {
  const plan = await (await api()).plan({ ...request, conversion });
  assert.equal(plan.status, 'ready', JSON.stringify(plan.reasons));
  const nextReview = watchReviews();
  const converted = executeCommand(`patternRefactor.${command}`, request);
  if (plan.warnings.length > 0) await (await nextReview()).choose('Convert');
  assert.equal(await converted, true, messages.join(' | '));
  return plan;
}

export async function undoIn(uri) {
  const { document } = await vscode.window.showTextDocument(uri);
  const { version } = document;
  await executeCommand('undo');
  await until('the undo', () => document.version > version);
}
