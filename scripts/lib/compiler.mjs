import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { writeAtomically } from './write.mjs';

const require = createRequire(import.meta.url);
const compilerPath = require.resolve('@ts-morph/common/dist/typescript.js');

/** Written beside the bundle, and read only for a plan. */
const LIBRARIES = 'libraries.json';

/**
 * Bundles the compiler that ts-morph carries as an ES module. As it is published, all of it has to be loaded, and each
 * `ts.isX` goes through two getters. As a module, what the worker never calls is left out and the rest is called directly.
 */
export const leanCompiler = {
  name: 'lean-compiler',
  setup(build) {
    build.onLoad({ filter: /[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: withDirectImport(readFileSync(path, 'utf8')),
      loader: 'ts',
    }));
    build.onResolve({ filter: /^ts-morph$/ }, () => ({ path: compilerPath }));
    build.onLoad({ filter: /[\\/]@ts-morph[\\/]common[\\/]dist[\\/]typescript\.js$/ }, () => ({
      contents: asModule(readFileSync(compilerPath, 'utf8')),
    }));
    build.onResolve({ filter: /^@ts-morph\/common$/ }, ({ path }) => ({ path, namespace: 'libraries' }));
    build.onLoad({ filter: /./, namespace: 'libraries' }, () => ({
      contents: `export const getLibFiles = () => require('./${LIBRARIES}');`,
    }));
    build.onResolve({ filter: /./, namespace: 'libraries' }, () => ({ external: true }));
    build.onEnd(() => writeAtomically(resolve(build.initialOptions.outdir, LIBRARIES), librariesJson()));
  },
};

/** The bundler binds the members of a namespace only where it is imported as one. */
function withDirectImport(source) {
  return source.replace(/^import \{ ts \} from '[./\w]*\/typescript';/m, "import * as ts from 'ts-morph';");
}

const NO_EMIT = `function getScriptTransformers(options, custom, onlyDeclarations) {
  if (onlyDeclarations) return emptyArray;
  throw new Error('This build of the compiler emits no JavaScript.');
}`;

function asModule(source) {
  const offsetOf = (landmark) => {
    const offset = source.indexOf(`\n${landmark}`);
    if (offset === -1)
      throw new Error(`${compilerPath} has no line "${landmark}". Adapt ${import.meta.url}.`);
    return offset;
  };
  const [helpers, table, compiler, server] = [
    'var __defProp =',
    'var typescript_exports =',
    '// src/compiler/corePublic.ts',
    '// src/server/',
  ].map(offsetOf);
  const code = withSeparateMessages(withoutSystem(withoutSideEffects(source.slice(compiler, server))));
  const declared = new Set(Array.from(code.matchAll(/^(?:var|function) (\w+)/gm), ([, name]) => name));
  const exported = [...source.slice(table, compiler).matchAll(/^ {2}(\w+): \(\) => (\w+)/gm)]
    .filter(([, , local]) => declared.has(local))
    .map(([, name, local]) => `${local} as ${name}`);
  return `${source.slice(helpers, table)}${code}\nexport { ${exported.join(', ')} };`;
}

const NAMESPACE = /^var (\w+);\n\(\(\w+\) => \{\n[^]*?^\}\)\(\1 \|\| \(\1 = \{\}\)\);$/gm;

// A statement goes on over the lines that are indented, or that close a bracket.
const REST = /.*(?:\n[ )\]}].*)*/.source;
const REGISTRATION = new RegExp(`^((?:registerCodeFix|registerRefactor)\\(${REST});$`, 'gm');
const FIX_TABLE = new RegExp(
  `^var (errorCodes\\d*|\\w+Action|(?:refactor|action)Description\\d*|description\\d*|actions) = (?!/\\*)(${REST});$`,
  'gm',
);

/** Marks what runs as the compiler loads, and only fills a table or a namespace, as fit to be left out. */
function withoutSideEffects(code) {
  return code
    .replace(/^(?=__export\((?!ts_(?:performance|moduleSpecifiers)_))/gm, '/* @__PURE__ */ ')
    .replace(REGISTRATION, '/* @__PURE__ */ (() => $1)();')
    .replace(FIX_TABLE, 'var $1 = /* @__PURE__ */ (() => ($2))();')
    .replace(
      NAMESPACE,
      (namespace, name) => `var ${name} = /* @__PURE__ */ (() => { ${namespace} return ${name}; })();`,
    )
    .replace(/^function getScriptTransformers\(.*\n[^]*?^}/m, NO_EMIT);
}

/** Every program is given a host. The compiler's own way to the disk would only load more of Node at each start. */
function withoutSystem(code) {
  return code.replace(/^var sys = \(\(\) => \{\n[^]*?^\}\)\(\);$/m, 'var sys;');
}

/** Of the 2,000 messages, a bundle then has only those that its code names. */
function withSeparateMessages(code) {
  return code
    .replace(/^var Diagnostics = \{\n([^]*?)^\};$/m, (_, table) => {
      const messages = [...table.matchAll(/^ {2}(\w+): (diag\((?:\n[^]*?^ {2}|.*)\)),?$/gm)];
      const variables = messages.map(([, name, call]) => `var message_${name} = /* @__PURE__ */ ${call};`);
      const members = messages.map(([, name]) => `${name}: message_${name}`);
      return `${variables.join('\n')}\nvar Diagnostics = { ${members.join(', ')} };`;
    })
    .replace(/\bDiagnostics\.(?=\w)/g, 'message_');
}

/** The standard library's declarations without their comments, which are two thirds of them. */
function librariesJson() {
  const files = require('@ts-morph/common')
    .getLibFiles()
    .map(({ fileName, text }) => ({ fileName, text: text.replace(/^[ \t]*(?:\/\*[^]*?\*\/\s*)?/gm, '') }));
  return JSON.stringify(files);
}
