// Loads each entry with the project's modules fresh. Node's permissions keep it from writing files and starting
// processes, and the lines below from opening a socket.
const { readFileSync, writeSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname } = require('node:path');
const { compileFunction } = require('node:vm');

const refuse = (what) => () => {
  throw new Error(`A module that is only being loaded may not ${what}.`);
};
require('node:net').Socket.prototype.connect = refuse('connect');
require('node:net').Server.prototype.listen = refuse('listen');
require('node:dgram').Socket.prototype.bind = refuse('bind');
const exit = process.reallyExit.bind(process);
process.exit = refuse('exit');

const { entries, modules } = JSON.parse(readFileSync(0, 'utf8'));
const compiled = new Map();

class Untranslatable extends Error {}

function load(name, loaded) {
  if (loaded.has(name)) return loaded.get(name).exports;
  if (!modules[name]) throw new Untranslatable();
  const { code, imports } = modules[name];
  const parameters = ['module', 'exports', 'require', '__filename', '__dirname'];
  if (!compiled.has(name)) compiled.set(name, compileFunction(code, parameters, { filename: name }));
  const installed = createRequire(name);
  const ownRequire = (specifier) =>
    Object.hasOwn(imports, specifier) ? load(imports[specifier], loaded) : installed(specifier);
  const module = { exports: {} };
  loaded.set(name, module);
  compiled
    .get(name)
    .call(module.exports, module, module.exports, Object.assign(ownRequire, installed), name, dirname(name));
  return module.exports;
}

function outcomeOf(entry) {
  const globals = new Set(Reflect.ownKeys(globalThis));
  try {
    load(entry, new Map());
    return { status: 'loaded' };
  } catch (error) {
    return error instanceof Untranslatable
      ? { status: 'untried' }
      : { status: 'failed', error: String(error).split('\n')[0] };
  } finally {
    // A global singleton would spare the next entry its construction.
    for (const key of Object.getOwnPropertySymbols(globalThis)) if (!globals.has(key)) delete globalThis[key];
  }
}

writeSync(3, JSON.stringify(entries.map(outcomeOf)));
exit(0);
