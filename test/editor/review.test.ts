import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  CALLER,
  CONFIG,
  executeCommand,
  messages,
  placeCursor,
  project,
  setSetting,
  until,
  useEditor,
  watchReviews,
} from './support';

useEditor();

const DIFFERENT = { 'config.ts': CONFIG, 'a.ts': CALLER, 'b.ts': CALLER.replace('()', '("b.env")') };

const start = (app) =>
  executeCommand('patternRefactor.toSingleton', { uri: app.uri('config.ts'), className: 'Config' });

async function previewTab() {
  const active = () => vscode.window.tabGroups.activeTabGroup.activeTab;
  return until(
    'the preview',
    () => active()?.label.startsWith('Preview: Convert Config') && !active().isPreview && active(),
  );
}

async function reviewed(files: Record<string, string> = DIFFERENT) {
  const app = project(files);
  const before = await app.snapshot();
  const nextReview = watchReviews();
  const done = start(app);
  return { app, before, done, review: await nextReview() };
}

it('lists the warnings, shows the place of each, and changes nothing on Cancel', async () => {
  const { app, before, done, review } = await reviewed();
  assert.equal(review.title, 'Convert Config to a singleton: 1 warning');
  await review.choose('Config');
  await until('the jump', () => /[ab]\.ts$/.test(vscode.window.activeTextEditor?.document.fileName));
  assert.equal(vscode.window.activeTextEditor.selection.start.line, 1);
  await review.choose('Cancel');
  assert.equal(await done, false);
  assert.deepEqual(await app.snapshot(), before);
});

it('offers the multiton to callers that pass different arguments', async () => {
  const { app, done, review } = await reviewed();
  await review.choose('Multiton Instead');
  assert.equal(await done, true);
  assert.match(await app.text('config.ts'), /static deleteInstance/);
});

it('previews every file, and converts only once that is accepted', async () => {
  const { app, before, done, review } = await reviewed();
  await review.choose('Preview');
  await previewTab();
  const shown = () =>
    vscode.workspace.textDocuments.filter(
      ({ uri, getText }) =>
        uri.path.startsWith(app.folder) && uri.scheme !== 'file' && getText().includes('getInstance'),
    );
  await until('three diffs', () => shown().length === 3);
  assert.deepEqual(await app.snapshot(), before);
  await executeCommand('patternRefactor.applyPreview');
  assert.equal(await done, true);
  assert.match(await app.text('b.ts'), /Config\.getInstance\("b.env"\)/);
});

it('always previews when the setting says so, and cancels when the preview is closed', async () => {
  await setSetting('patternRefactor.alwaysPreview', true);
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  const done = start(app);
  await vscode.window.tabGroups.close(await previewTab());
  assert.equal(await done, false);
  assert.equal(await app.text('a.ts'), CALLER);
});

it('plans again for what was typed, saved or created during the review', async () => {
  const { app, done, review } = await reviewed();
  const typing = new vscode.WorkspaceEdit();
  typing.insert(app.uri('config.ts'), new vscode.Position(0, 0), '// typed\n');
  // The editor may turn an edit down while the review is opening the file.
  await until('the typing', () => vscode.workspace.applyEdit(typing));
  assert.match(await app.text('config.ts'), /^\/\/ typed/);
  app.write('c.ts', `// created\n${CALLER}`);
  app.write('a.ts', `/* saved */ ${CALLER}`);
  await review.choose('Convert');
  assert.equal(await done, true, messages.join());
  assert.match(await app.text('config.ts'), /^\/\/ typed\nexport class Config \{\n {2}private static/);
  const converted = CALLER.replace('new Config()', 'Config.getInstance()');
  assert.equal(await app.text('a.ts'), `/* saved */ ${converted}`);
  assert.equal(await app.text('c.ts'), `// created\n${converted}`);
});

it('shows the preview again if the edit is no longer the one that was shown', async () => {
  await setSetting('patternRefactor.alwaysPreview', true);
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  const done = start(app);
  await previewTab();
  app.write('b.ts', CALLER);
  await executeCommand('patternRefactor.applyPreview');
  await until('the notice', () => /worked out again/.test(messages.join()));
  await previewTab();
  assert.equal(await app.text('a.ts'), CALLER);
  await executeCommand('patternRefactor.applyPreview');
  assert.equal(await done, true);
  assert.match(await app.text('b.ts'), /Config\.getInstance\(\)/);
});

it('converts at once on Convert, when a previewed edit has been worked out again', async () => {
  const app = project(DIFFERENT);
  const nextReview = watchReviews();
  const done = start(app);
  await (await nextReview()).choose('Preview');
  await previewTab();
  app.write('c.ts', CALLER);
  await executeCommand('patternRefactor.applyPreview');
  await (await nextReview()).choose('Convert');
  assert.equal(await done, true);
  assert.match(await app.text('c.ts'), /Config\.getInstance\(\)/);
});

describe('after a look at the place of a warning', () => {
  const fileInFront = () => vscode.window.activeTextEditor?.document.fileName;

  async function lookAtPlace() {
    const app = project(DIFFERENT);
    placeCursor(await app.show('config.ts'), 'readonly');
    const { selection } = vscode.window.activeTextEditor;
    const nextReview = watchReviews();
    const done = executeCommand('patternRefactor.toSingleton');
    const review = await nextReview();
    await review.moveTo('b.ts:2');
    await until('the jump', () => fileInFront() === app.path('b.ts'));
    return { app, selection, done, review };
  }

  it('Escape leads back to where the cursor was', async () => {
    const { app, selection, done } = await lookAtPlace();
    await executeCommand('workbench.action.closeQuickOpen');
    assert.equal(await done, false);
    await until('the way back', () => fileInFront() === app.path('config.ts'));
    assert.deepEqual(vscode.window.activeTextEditor.selection.start, selection.start);
  });

  it('Convert leads back to the class', async () => {
    const { app, done, review } = await lookAtPlace();
    await review.choose('Convert');
    assert.equal(await done, true);
    await until('the way back', () => fileInFront() === app.path('config.ts'));
  });

  it('Enter and then Escape stay at the place', async () => {
    const { app, done, review } = await lookAtPlace();
    await review.choose('b.ts:2');
    await executeCommand('workbench.action.closeQuickOpen');
    await done;
    await until('the place', () => fileInFront() === app.path('b.ts'));
    assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab.isPreview, false);
    assert.equal(vscode.window.tabGroups.all.length, 1);
  });
});

it('quotes the code of a warning in a file that does not change', async () => {
  const sub = 'import { Config } from "./config";\nexport class Local extends Config {}\n';
  const { done, review } = await reviewed({ 'config.ts': CONFIG, 'local.ts': sub });
  assert.match(review.text, /local\.ts:2 export class Local extends Config \{\}/);
  await review.choose('Cancel');
  await done;
});
