import { spawnSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { editsByPath } from './compiler';

const LOADER = join(process.cwd(), 'bench', 'sweep', 'load-modules.cjs');
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/** Loads each changed module as a program's first, under Node.js. One that does not load unchanged is not judged. */
export function createLoadJudge({ ts, folder, options, names, pathOf, fileExists, textOf }) {
  const scripts = new Set<string>(names.filter((name) => !/\.d\.[cm]?ts$|\.json$/.test(name)));
  const host = { ...ts.sys, fileExists };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const { experimentalDecorators, verbatimModuleSyntax, target } = options;
  const useDefineForClassFields =
    options.useDefineForClassFields ?? target >= (ts.ScriptTarget.ES2022 ?? ts.ScriptTarget.ESNext);

  /** Undefined for what CommonJS cannot say, as a top-level `await`. */
  function moduleOf(name, edits?) {
    const isJavaScript = /\.[cm]?jsx?$/.test(name);
    try {
      const { code } = transformSync(textOf(name, edits), {
        loader: isJavaScript ? 'jsx' : name.endsWith('x') ? 'tsx' : 'ts',
        format: 'cjs',
        target: 'node20',
        define: { 'import.meta.url': JSON.stringify(pathToFileURL(name).href) },
        tsconfigRaw: {
          compilerOptions: {
            experimentalDecorators,
            verbatimModuleSyntax,
            useDefineForClassFields: isJavaScript || useDefineForClassFields,
          },
        },
      });
      const imports = [...code.matchAll(/\brequire\("([^"]+)"\)/g)].flatMap(([, specifier]) => {
        const found = ts.resolveModuleName(specifier, name, options, host, cache).resolvedModule
          ?.resolvedFileName;
        return scripts.has(found) ? [[specifier, found]] : [];
      });
      return { code, imports: Object.fromEntries(imports) };
    } catch {
      return undefined;
    }
  }

  const unchanged = new Map();
  function load(entries, edits = new Map()) {
    const modules = {};
    const reached = new Set<string>(entries);
    for (const name of reached) {
      if (!unchanged.has(name)) unchanged.set(name, moduleOf(name));
      modules[name] = edits.has(pathOf(name)) ? moduleOf(name, edits.get(pathOf(name))) : unchanged.get(name);
      for (const imported of Object.values<string>(modules[name]?.imports ?? {})) reached.add(imported);
    }
    const { output, stderr } = spawnSync(process.execPath, [PERMISSION, '--allow-fs-read=*', LOADER], {
      input: JSON.stringify({ entries, modules }),
      stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      env: {},
      timeout: 300_000,
    });
    if (!output[3]) throw new Error(`The modules could not be tried: ${stderr}`);
    return JSON.parse(output[3]);
  }

  const loadsUnchanged = new Map();
  const nameOf = new Map([...scripts].map((name) => [pathOf(name), name]));
  function loadable(changes) {
    const changed = [...new Set(changes.flatMap(({ path }) => nameOf.get(path) ?? []))];
    const untried = changed.filter((name) => !loadsUnchanged.has(name));
    if (untried.length > 0)
      load(untried).forEach(({ status }, index) => loadsUnchanged.set(untried[index], status === 'loaded'));
    return changed.filter((name) => loadsUnchanged.get(name));
  }

  return {
    /** The changed modules that load without the changes. */
    loadable,
    newErrors(changes) {
      const entries = loadable(changes);
      return (entries.length > 0 ? load(entries, editsByPath(changes)) : []).flatMap(
        ({ status, error }, index) =>
          status === 'failed' ? `${relative(folder, pathOf(entries[index]))} fails to load: ${error}` : [],
      );
    },
  };
}
