import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { median } from '../median';

/** The milliseconds that the extension host spends in the extension's code, and in what that calls, during some work. */
async function hostTime(work, alsoCounts = (_functionName) => false) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 250 });
  await session.post('Profiler.start');
  await work();
  const { profile } = await session.post('Profiler.stop');
  session.disconnect();
  const ours = new Set();
  for (const { id, callFrame, children = [] } of profile.nodes) {
    if (
      /pattern-refactor[^/]*\/dist\/extension\.js$/.test(callFrame.url) ||
      alsoCounts(callFrame.functionName)
    )
      ours.add(id);
    if (ours.has(id)) for (const child of children) ours.add(child);
  }
  return (
    profile.samples.reduce((sum, id, index) => sum + (ours.has(id) ? profile.timeDeltas[index] : 0), 0) / 1000
  );
}

it('measures activation, the light bulb and typing', async function () {
  this.timeout(300_000);
  const extension = vscode.extensions.getExtension('pattern-refactor.pattern-refactor');
  assert.equal(extension.isActive, false);
  // The editor's own start-up would compete for the processor, and compile other extensions meanwhile.
  await setTimeout(15_000);
  // Reading and compiling the bundle count too.
  const activation = await hostTime(
    () => extension.activate(),
    (name) => name === 'wrapSafe' || name === 'loadSource',
  );

  const classes = Array.from(
    { length: 5000 },
    (_, index) =>
      `export class Item${index} {\n${'  // A line of the class, as long as most.\n'.repeat(8)}}\n`,
  );
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'large.ts');
  await vscode.workspace.fs.writeFile(uri, Buffer.from(classes.join('')));
  const header = new vscode.Selection(25_000, 14, 25_000, 14);
  let bulbRequests = 0;
  vscode.languages.registerCodeActionsProvider('typescript', {
    provideCodeActions(_document, _range, { triggerKind }) {
      if (triggerKind === vscode.CodeActionTriggerKind.Automatic) bulbRequests++;
      return [];
    },
  });
  /** The editor asks for the light bulb by itself, soon after the cursor moves. */
  const lightBulbAfter = (change) =>
    hostTime(async () => {
      const before = bulbRequests;
      await change();
      for (let waited = 0; bulbRequests === before; waited++) {
        assert.ok(waited < 100, 'The editor did not ask for the light bulb.');
        await setTimeout(200);
      }
      await setTimeout(1_500);
    });
  const refactorMenu = () =>
    hostTime(async () => {
      const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        uri,
        header,
        'refactor.rewrite.pattern',
      );
      assert.ok(actions.length > 1);
    });

  let editor;
  const firstLightBulb = await lightBulbAfter(async () => {
    editor = await vscode.window.showTextDocument(uri, { selection: header });
  });
  const [lightBulbs, menus] = [[], []];
  // After an edit nothing is cached.
  for (let round = 0; round < 10; round++) {
    const editAndMove = async () => {
      await editor.edit((edit) => edit.insert(new vscode.Position(1, 4), 'x'));
      await vscode.commands.executeCommand(round % 2 ? 'cursorLeft' : 'cursorRight');
    };
    lightBulbs.push(await lightBulbAfter(editAndMove));
    menus.push(await refactorMenu());
  }

  const faulty = 'export class Bus { static #it; static get() { return Bus.#it ?? new Bus(); } }\n';
  const typedUri = vscode.Uri.joinPath(uri, '..', 'typed.ts');
  await vscode.workspace.fs.writeFile(
    typedUri,
    Buffer.from(`//\n${faulty}${classes.slice(0, 200).join('')}`),
  );
  const typed = await vscode.window.showTextDocument(typedUri);
  const findingLine = () =>
    vscode.languages.getDiagnostics(typedUri).find(({ code }) => code === 'never-stored')?.range.start.line;
  /** Words, each with a new line that moves the finding, and a pause in which the diagnostics follow. */
  const keystroke = async () => {
    const keys = [...'typing\n'];
    const words = 5;
    const total = await hostTime(async () => {
      for (let word = 0; word < words; word++) {
        for (const key of keys) {
          await typed.edit((edit) =>
            edit.insert(new vscode.Position(0, key === '\n' ? 0 : 2), key === '\n' ? '//\n' : key),
          );
          await setTimeout(100);
        }
        const line = typed.document.positionAt(typed.document.getText().indexOf(faulty)).line;
        for (let waited = 0; findingLine() !== line; waited++) {
          assert.ok(waited < 300, 'The diagnostics did not follow the typing.');
          await setTimeout(200);
        }
      }
    });
    return total / (words * keys.length);
  };
  const keystrokeAlone = await keystroke();
  await vscode.commands.executeCommand('patternRefactor.explorer.focus');
  await setTimeout(5_000);
  const keystrokeWithView = await keystroke();

  const compilerLoaded = Object.keys(require.cache).some((path) =>
    /ts-morph|dist\/(?:scanner|planner|compiler)\.js/.test(path),
  );
  assert.equal(compilerLoaded, false);
  writeFileSync(
    '.cache/host-time.json',
    JSON.stringify({
      activation,
      firstLightBulb,
      lightBulb: median(lightBulbs),
      keystrokeAlone,
      keystrokeWithView,
      firstMenu: menus[0],
      menu: median(menus.slice(1)),
    }),
  );
});
