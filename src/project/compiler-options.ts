import { lt } from 'semver';
import { ts } from '../syntax/typescript';
import { defaultTargetOf, installedVersionOf } from './versions';
import type { Configs } from './config';

/** Without these, the packages of a monorepo have equal options, and share one compilation. */
const PATH_OPTIONS = /(?:Dirs?|File|Path|Roots?|Url|^paths)$/;

/** The options of a file's own project, less all that concerns finding files or writing them. */
export function compilerOptionsFor(project: { configs: Configs }, path: string): ts.CompilerOptions {
  const own = { ...defaultsFor(project, path), ...project.configs.of(path)?.options };
  const target = own.target ?? ts.ScriptTarget.ESNext;
  const typescript = installedVersionOf('typescript', path);
  // To a compiler before 4.6, the latest library is no later than ES2021, and an `Error` takes no options.
  const named = (own.lib ?? [ts.getDefaultLibFileName({ target })]).map((name) =>
    typescript && lt(typescript, '4.6.0')
      ? name.replace(/^lib\.esnext(?=\.full|\.d\.ts)/, 'lib.es2021')
      : name,
  );
  // Our compiler's DOM library brings ES2015 with it, which an older one's does not.
  const isEs5 = !named.some((name) => /es(?:6|2|next)/.test(name)) && (typescript?.major ?? 6) < 6;
  const lib = isEs5 ? ['lib.es5.d.ts'] : named;
  const hasNodeTypes =
    own.types?.includes('node') !== false && installedVersionOf('@types/node', path) !== undefined;
  return {
    jsx: ts.JsxEmit.Preserve,
    ...Object.fromEntries(Object.entries(own).filter(([name]) => !PATH_OPTIONS.test(name))),
    target,
    // Node's types are not loaded, but the library that they bring is.
    lib: hasNodeTypes ? [...lib, 'lib.es2020.d.ts'] : lib,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    checkJs: true,
    noCheck: false,
    noLib: false,
    noResolve: true,
    libReplacement: false,
    importHelpers: false,
    types: [],
  };
}

/** What an option means when it is left out, which depends on who compiles the file. */
function defaultsFor(project: { configs: Configs }, path: string): ts.CompilerOptions {
  const config = project.configs.of(path);
  if (/\.[cm]?jsx?$/.test(path)) return { strict: false };
  // With no tsconfig, only the editor does.
  if (!config) return { strict: true };
  const version = installedVersionOf('typescript', path)?.major;
  if (version === undefined || version >= 6) return { strict: version !== undefined };
  return { strict: false, target: defaultTargetOf(config.options) };
}

/** Whether one of the checks that `strict` stands for is on. */
export function isStrictAbout(
  program: ts.Program,
  check: 'noImplicitAny' | 'strictNullChecks' | 'strictPropertyInitialization',
): boolean {
  const options = program.getCompilerOptions();
  return (options[check] ?? options.strict) === true;
}
