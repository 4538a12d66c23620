import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publishedPackage } from '../../test/support/packages';

const COMMON = { module: 'preserve', moduleResolution: 'bundler', skipLibCheck: true, types: [] };

/** The packages ship no tsconfig that can be used as it is, so each gets the options of its repository. */
export const PROJECTS = {
  rxjs: {
    spec: 'rxjs@7.8.2',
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
    options: { target: 'es2022', strict: false, allowJs: true },
  },
  theia: {
    spec: '@theia/core@1.75.0',
    dependencies: true,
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
};

/** A folder with the package's `src`, its manifest, its dependencies and a tsconfig. Treat it as read-only. */
export function projectFolder(name) {
  const folder = join(process.cwd(), '.cache', 'projects', name);
  if (!existsSync(folder)) {
    const staging = `${folder}-${process.pid}`;
    copyProject(name, staging);
    if (existsSync(folder)) rmSync(staging, { recursive: true });
    else renameSync(staging, folder);
  }
  return folder;
}

export function copyProject(name, folder) {
  const { spec, dependencies, options } = PROJECTS[name];
  const published = publishedPackage(spec, { dependencies });
  mkdirSync(folder, { recursive: true });
  cpSync(join(published, 'src'), join(folder, 'src'), {
    recursive: true,
    filter: (path) => !/tsconfig.*\.json$/.test(path),
  });
  cpSync(join(published, 'package.json'), join(folder, 'package.json'));
  if (dependencies)
    symlinkSync(join(dirname(published), 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...COMMON, ...options }, include: ['src'] }, null, 2),
  );
}
