// Windows' paths and disks, through a stand-in for the file system that lays a volume over a real folder.
import { readdirSync, renameSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { planConversion } from '../../src/engine/plan';
import { fileSystem } from '../../src/project/workspace/file-system';
import { tsconfig, workspaceAt, writeProject } from '../support/project';
import { caller, config } from './support';

const onPosix = test.skipIf(process.platform === 'win32');

/** Case is ignored, and a path that is not on the volume, such as `c:` or `/server/share`, is not found. */
function mount(volume, files, { reparsePoints = false } = {}) {
  const folder = writeProject(files);
  const real = { ...fileSystem };
  const spelled = (path) => {
    if (!path.startsWith(`${volume}/`) && !(volume.startsWith('//') && path === volume))
      throw new Error(`ENOENT: ${path}`);
    return path
      .slice(volume.length)
      .split('/')
      .filter(Boolean)
      .reduce((parent, name) => {
        const found = readdirSync(folder + parent).find(
          (entry) => entry.toLowerCase() === name.toLowerCase(),
        );
        if (!found) throw new Error(`ENOENT: ${path}`);
        return `${parent}/${found}`;
      }, '');
  };
  const asLink = ({ name }) => ({
    name,
    isSymbolicLink: () => true,
    isFile: () => false,
    isDirectory: () => false,
  });
  vi.spyOn(fileSystem, 'entries').mockImplementation((path) =>
    real.entries(folder + spelled(path)).map((entry) => (reparsePoints ? asLink(entry) : entry)),
  );
  vi.spyOn(fileSystem, 'stat').mockImplementation((path) => real.stat(folder + spelled(path)));
  vi.spyOn(fileSystem, 'read').mockImplementation((path) => real.read(folder + spelled(path)));
  vi.spyOn(fileSystem, 'realPath').mockImplementation((path) => windows(volume + (spelled(path) || '/')));
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => void vi.restoreAllMocks());
  return folder;
}

const windows = (path) => path.replaceAll('/', '\\').replace(/^c:/, 'C:');
const pathsIn = (workspace) => [...workspace.files()].map(({ path }) => path);

onPosix.each([
  ['a drive', 'c:', '/'],
  ['a folder on a drive', 'c:', '/work/'],
  ['a share', '//server/share', '/'],
  ['a folder on a share', '//server/share', '/work/'],
  ['a folder of OneDrive', 'c:', '/work/', { reparsePoints: true }],
])('every caller is found in %s', (_, volume, top, options) => {
  const files = {
    'config.ts': config,
    'a.ts': caller('./config'),
    'test/b.ts': caller('own'),
    'app/c.ts': caller('core'),
    'app/d.ts': caller('..'),
    'index.ts': `export * from './config';`,
    'out/e.js': caller('./config'),
    '.gitignore': '/out',
    'package.json': '{ "name": "core", "private": true, "exports": "./config.ts" }',
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': tsconfig({ paths: { own: ['./config'] } }),
  };
  mount(volume, Object.fromEntries(Object.entries(files).map(([name, text]) => [top + name, text])), options);
  const root = volume + top;
  const workspace = workspaceAt(windows(root));
  const request = {
    path: windows(`${root}config.ts`),
    className: 'Config',
    conversion: 'singleton',
    options: { tests: 'rewrite' },
  };
  const { changes } = planConversion(workspace, request, () => {});
  expect(changes.map(({ path }) => path).sort()).toEqual(
    ['a.ts', 'app/c.ts', 'app/d.ts', 'config.ts', 'test/b.ts'].map((name) => root + name),
  );
  expect(workspace.isTest(`${root}test/b.ts`)).toBe(true);
  expect(pathsIn(workspace)).not.toContain(`${root}out/e.js`);
});

onPosix.each([
  [['Store.ts', 'store.ts'], {}],
  [['store.ts'], {}],
  [['Store.ts'], {}],
  [['Store.ts', 'store.ts'], { 'C:\\work\\Store.ts': 'typed' }],
])('a file whose name changed only in case is listed once: events %j, editors %j', (events, openTexts) => {
  const folder = mount('c:', { 'work/Store.ts': 'saved' });
  const workspace = workspaceAt('C:\\work', openTexts);
  renameSync(`${folder}/work/Store.ts`, `${folder}/work/store.ts`);
  workspace.refreshPaths(
    { roots: ['C:\\work'], openTexts },
    events.map((name) => `C:\\work\\${name}`),
  );
  expect(pathsIn(workspace)).toEqual(['c:/work/store.ts']);
  expect(workspace.file('c:/work/store.ts').content().text).toBe(Object.values(openTexts)[0] ?? 'saved');
});
