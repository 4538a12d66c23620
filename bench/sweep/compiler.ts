import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { minVersion } from 'semver';
import { publishedPackage } from '../../test/support/packages';

/**
 * A project as its own version of the `typescript` package sees it, which shares no code with the product's check. The
 * scripts of a Vue component count as a file of their own.
 */
export function openWithOwnCompiler(folder, tsconfig = 'tsconfig.json') {
  const ts = compilerOf(folder);
  const system = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const path = join(folder, tsconfig);
  const config = existsSync(path)
    ? ts.getParsedCommandLineOfConfigFile(path, {}, system)
    : ts.parseJsonConfigFileContent(
        { compilerOptions: { allowJs: true, strict: false, target: 'esnext', module: 'commonjs' } },
        system,
        folder,
      );
  const components = ts.sys.readDirectory(folder, ['.vue'], ['**/node_modules']);
  const componentsByName = new Map<string, string>(
    components.map((file) => [file + (/lang=["']ts/.test(readFileSync(file, 'utf8')) ? '.ts' : '.js'), file]),
  );
  const pathOf = (name) => componentsByName.get(name) ?? name;
  return {
    ts,
    folder,
    options: config.options,
    names: [...config.fileNames, ...componentsByName.keys()],
    pathOf,
    fileExists: (name) => ts.sys.fileExists(pathOf(name)),
    /** The script that the compiler knows by a name, after some edits of its file. */
    textOf(name, edits = []) {
      const text = edits.reduceRight(
        (edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end),
        ts.sys.readFile(pathOf(name)),
      );
      return componentsByName.has(name) ? scriptsOnly(text) : text;
    },
  };
}

/** The installed one, or else the lowest that the manifest allows. */
function compilerOf(folder) {
  const require = createRequire(join(process.cwd(), 'package.json'));
  const installed = join(folder, 'node_modules', 'typescript');
  if (existsSync(installed)) return require(installed);
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const range = devDependencies?.typescript ?? dependencies?.typescript;
  return require(range ? publishedPackage(`typescript@${minVersion(range)}`) : 'typescript');
}

function scriptsOnly(component) {
  const parts = component.split(/(?<=^<script\b[^>]*>)([^]*?)(?=<\/script>)/m);
  return parts.map((part, index) => (index % 2 ? part : part.replace(/[^\r\n]/g, ' '))).join('');
}

/** The edits of several plans together, by file. */
export function editsByPath(changes) {
  const byPath = new Map();
  for (const { path, edits } of changes)
    byPath.set(
      path,
      [...(byPath.get(path) ?? []), ...edits].sort((a, b) => a.start - b.start),
    );
  return byPath;
}
