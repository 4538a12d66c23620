import assert from 'node:assert/strict';
import { chmodSync, symlinkSync } from 'node:fs';
import * as vscode from 'vscode';
import { hangAtNextRequest } from './hang';
import {
  api,
  CALLER,
  CONFIG,
  executeCommand,
  messages,
  project,
  setSetting,
  useEditor,
  watchReviews,
} from './support';

useEditor();

const requestOf = (app) => ({ uri: app.uri('config.ts'), className: 'Config' });
const convert = (app) => executeCommand('patternRefactor.toSingleton', requestOf(app));
const planOf = async (app, token?) =>
  (await api()).plan({ ...requestOf(app), conversion: 'singleton' }, token);

for (const [cause, lock] of Object.entries({
  permissions: (app) => chmodSync(app.path('b.ts'), 0o444),
  'files.readonlyInclude': () => setSetting('files.readonlyInclude', { '**/b.ts': true }),
})) {
  it(`refuses the whole conversion for a file that is read-only by ${cause}`, async () => {
    const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER, 'b.ts': CALLER });
    const before = await app.snapshot();
    await lock(app);
    const [reason] = (await planOf(app)).reasons;
    assert.deepEqual([reason.code, reason.location.uri.fsPath], ['read-only', app.path('b.ts')]);
    assert.equal(await convert(app), false);
    assert.match(messages[0], /b\.ts is read-only/);
    assert.deepEqual(await app.snapshot(), before);
  });
}

it('changes nothing if a file becomes read-only during the review', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER, 'b.ts': CALLER.replace('()', '("b")') });
  const before = await app.snapshot();
  const nextReview = watchReviews();
  const done = convert(app);
  const review = await nextReview();
  chmodSync(app.path('b.ts'), 0o444);
  await review.choose('Convert');
  assert.equal(await done, false);
  assert.deepEqual(await app.snapshot(), before);
});

it('plans on the new text of an open file that has just changed on disk', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  await app.show('a.ts');
  await planOf(app);
  app.write('a.ts', `// new\n${CALLER}`);
  assert.equal(await convert(app), true, messages.join());
  assert.equal(
    (await app.snapshot())['a.ts'],
    `// new\n${CALLER.replace('new Config()', 'Config.getInstance()')}`,
  );
});

it('tells of a worker that runs out of memory, changes nothing, and serves the next request', async () => {
  const bulk = `export const table = [${'{ a: [1] },\n'.repeat(200_000)}];\n`;
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER + bulk });
  await setSetting('patternRefactor.maxMemory', 64);
  assert.equal(await convert(app), false);
  assert.match(messages[0], /more than 64 MB.*Nothing was changed/);
  assert.equal((await planOf(app)).reasons[0].code, 'analysis-failed');
  assert.equal(await app.text('config.ts'), CONFIG);
  app.write('a.ts', CALLER);
  await setSetting('patternRefactor.maxMemory', undefined);
  assert.equal(await convert(app), true);
});

it('tells of a worker that hangs, changes nothing, and serves the next request', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  await planOf(app);
  await hangAtNextRequest('planner.js');
  assert.equal(await convert(app), false);
  assert.match(messages[0], /stopped responding.*Nothing was changed/);
  assert.equal(await app.text('config.ts'), CONFIG);
  assert.equal(await app.text('a.ts'), CALLER);
  assert.equal(await convert(app), true);
});

it('gives up a cancelled request, and serves the next', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  const source = new vscode.CancellationTokenSource();
  const requests = [planOf(app, source.token), (await api()).findPatterns(source.token)];
  source.cancel();
  await Promise.all(requests.map((request) => assert.rejects(request, vscode.CancellationError)));
  assert.equal((await planOf(app)).status, 'ready');
});

it('gets past a link loop, a binary file, and files too large or too deep', async () => {
  const app = project({
    'config.ts': CONFIG,
    'a.ts': CALLER,
    'binary.ts': Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * 7) % 256)),
    'huge.ts': CALLER + '// filler\n'.repeat(1_200_000),
    'deep.ts': `${CALLER}export const deep = ${'['.repeat(20_000)}${']'.repeat(20_000)};\n`,
  });
  symlinkSync(app.folder, app.path('loop'));
  const { edit, warnings } = await planOf(app);
  assert.ok(edit.has(app.uri('a.ts')));
  for (const name of ['huge.ts', 'deep.ts'])
    assert.ok(
      warnings.some(({ message }) => message.includes(name)),
      name,
    );
  await vscode.workspace.applyEdit(edit);
  assert.deepEqual(
    (await (await api()).findPatterns()).map(({ name }) => name),
    ['Config'],
  );
});

it('converts a class that is open through a link, with its unsaved text', async () => {
  const app = project({ 'src/config.ts': CONFIG, 'src/a.ts': CALLER });
  symlinkSync(app.path('src'), app.path('link'));
  const document = await vscode.workspace.openTextDocument(app.uri('link/config.ts'));
  const typing = new vscode.WorkspaceEdit();
  typing.insert(document.uri, new vscode.Position(0, 0), '// unsaved\n');
  await vscode.workspace.applyEdit(typing);
  const request = { uri: document.uri, className: 'Config' };
  assert.equal(await executeCommand('patternRefactor.toSingleton', request), true, messages.join());
  assert.match(document.getText(), /^\/\/ unsaved\n[^]*static getInstance/);
  assert.match(await app.text('src/a.ts'), /Config\.getInstance\(\)/);
});

it('has the stack for a caller that is nested 450 levels deep', async () => {
  const nested = `export const deep = ${'['.repeat(450)}new Config()${']'.repeat(450)};\n`;
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER + nested });
  assert.equal(await convert(app), true, messages.join());
  assert.match(await app.text('a.ts'), /\[Config\.getInstance\(\)\]/);
});
