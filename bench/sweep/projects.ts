import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { publishedPackage } from '../../test/support/packages';

const JAVASCRIPT = { target: 'es2022', strict: false, allowJs: true };
const NODE = {
  ...JAVASCRIPT,
  lib: ['es2022'],
  module: 'commonjs',
  moduleResolution: 'node',
  maxNodeModuleJsDepth: 0,
};

const LUMINO = [
  'algorithm@2.0.2',
  'collections@2.0.2',
  'commands@2.3.1',
  'coreutils@2.2.0',
  'disposable@2.1.3',
  'domutils@2.0.2',
  'dragdrop@2.1.5',
  'keyboard@2.0.2',
  'messaging@2.0.2',
  'properties@2.0.2',
  'signaling@2.1.3',
  'virtualdom@2.0.2',
  'widgets@2.5.0',
];

/**
 * The packages ship no tsconfig that can be used as it is, so each gets the options and the compiler of its repository.
 * `folders` hold the source. `members` are the packages of a monorepo, which is put together again.
 * `types` are those of the main dependencies, where the rest is not installed.
 * `globals` names the files that declare the globals of a test runner or a platform.
 * A project that takes long to compile has one operation on each of many classes, the number in `spreadOver`.
 */
export const PROJECTS = {
  rxjs: {
    spec: 'rxjs@7.8.2',
    typescript: '4.2.4',
    options: {
      target: 'es2018',
      lib: ['esnext', 'dom'],
      strict: true,
      noImplicitReturns: true,
      declaration: true,
    },
  },
  three: {
    spec: 'three@0.187.0',
    globals: { '@webgpu/types@0.1.64': 'dist/index.d.ts' },
    spreadOver: 200,
    typescript: '5.9.3',
    options: JAVASCRIPT,
  },
  theia: {
    spec: '@theia/core@1.75.0',
    spreadOver: 200,
    typescript: '5.9.3',
    dependencies: true,
    globals: { '@types/mocha@10.0.10': 'index.d.ts', 'electron@37.2.0': 'electron.d.ts' },
    options: {
      target: 'es2023',
      strict: false,
      noImplicitAny: true,
      noImplicitThis: true,
      noImplicitOverride: true,
      noUnusedLocals: true,
      strictNullChecks: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
      declaration: true,
      jsx: 'react',
    },
  },
  matrix: {
    spec: 'matrix-js-sdk@37.5.0',
    spreadOver: 200,
    typescript: '5.8.3',
    prettier: { printWidth: 120, tabWidth: 4, quoteProps: 'consistent' },
    dependencies: true,
    options: {
      target: 'es2022',
      lib: ['es2024', 'dom', 'dom.iterable'],
      strict: true,
      noUnusedLocals: true,
      allowImportingTsExtensions: true,
      noEmit: true,
    },
  },
  lumino: {
    members: LUMINO.map((member) => `@lumino/${member}`),
    typescript: '5.1.6',
    options: {
      target: 'es2018',
      lib: ['es2018', 'dom', 'dom.iterable'],
      strict: true,
      noUnusedLocals: true,
      declaration: true,
      paths: { '@lumino/*': ['./packages/*/src'] },
    },
  },

  // Applications
  npm: { spec: 'npm@10.9.2', folders: ['lib'], typescript: '5.4.5', options: NODE },
  eslint: {
    spec: 'eslint@8.56.0',
    folders: ['lib', 'conf'],
    typescript: '5.4.5',
    dependencies: true,
    options: NODE,
  },
  stryker: {
    spec: '@stryker-mutator/core@6.4.2',
    typescript: '4.9.5',
    dependencies: true,
    options: {
      target: 'es2020',
      module: 'node16',
      moduleResolution: 'node16',
      strict: true,
      noImplicitOverride: true,
      noUnusedLocals: true,
      esModuleInterop: true,
    },
  },
  element: {
    spec: 'matrix-react-sdk@3.114.0',
    spreadOver: 320,
    typescript: '5.5.4',
    types: ['@types/react@17.0.80'],
    options: {
      target: 'es2022',
      lib: ['es2022', 'dom', 'dom.iterable'],
      strict: true,
      noUnusedLocals: true,
      useDefineForClassFields: true,
      jsx: 'react',
    },
  },
  rancher: {
    spec: '@rancher/shell@3.0.13',
    spreadOver: 200,
    folders: ['.'],
    typescript: '5.6.3',
    globals: { '@types/jest@27.4.1': 'index.d.ts' },
    options: { ...JAVASCRIPT, paths: { '@shell/*': ['./*'] } },
  },
};

/** A folder with the project's source, its manifest, its dependencies and a tsconfig. Treat it as read-only. */
export function projectFolder(name) {
  const version = createHash('sha1').update(JSON.stringify(PROJECTS[name])).digest('hex').slice(0, 8);
  const folder = join(process.cwd(), '.cache', 'projects', `${name}-${version}`);
  if (!existsSync(folder)) {
    const staging = `${folder}-${process.pid}`;
    copyProject(name, staging);
    if (existsSync(folder)) rmSync(staging, { recursive: true });
    else renameSync(staging, folder);
  }
  return folder;
}

export function copyProject(name, folder) {
  const {
    spec,
    members,
    folders = ['src'],
    dependencies,
    typescript,
    prettier,
    globals = {},
    types = [],
    options,
  } = PROJECTS[name];
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  const install = (entry, target) => symlinkSync(target, join(folder, 'node_modules', entry), 'junction');
  let manifest: object = { private: true, workspaces: ['packages/*'] };
  for (const member of members ?? [])
    copySource(publishedPackage(member), folders, join(folder, 'packages', /\/(.+)@/.exec(member)[1]));
  if (spec) {
    const published = publishedPackage(spec, { dependencies });
    manifest = copySource(published, folders, folder);
    const installed = join(dependencies ? dirname(published) : published, 'node_modules');
    for (const entry of existsSync(installed) ? readdirSync(installed) : [])
      if (entry !== 'typescript' && !entry.startsWith('.')) install(entry, join(installed, entry));
  }
  if (types.length > 0) mkdirSync(join(folder, 'node_modules', '@types'));
  for (const spec of types)
    install(spec.slice(0, spec.lastIndexOf('@')), publishedPackage(spec, { dependencies: true }));
  install('typescript', publishedPackage(`typescript@${typescript}`));
  const compilerOptions = {
    module: 'esnext',
    moduleResolution: typescript < '5' ? 'node' : 'bundler',
    skipLibCheck: true,
    types: [],
    ...options,
  };
  const write = (file, json) => writeFileSync(join(folder, file), JSON.stringify(json, null, 2));
  write('package.json', { prettier, ...manifest });
  const files = Object.entries<string>(globals).map(([spec, file]) => join(publishedPackage(spec), file));
  write('tsconfig.json', {
    compilerOptions,
    ...(files.length > 0 && { files }),
    include: members ? ['packages/*/src'] : folders,
  });
}

/** Gives the package's manifest. */
function copySource(published, folders, target) {
  for (const part of [...folders, 'package.json'])
    cpSync(join(published, part), join(target, part), {
      recursive: true,
      // Rancher's types/shell is made as it is published, and would hide the source from the compiler.
      filter: (path) => !/[jt]sconfig.*\.json$|types[\\/]shell$/.test(path),
    });
  return JSON.parse(readFileSync(join(published, 'package.json'), 'utf8'));
}
