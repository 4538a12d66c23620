import { outlineClasses } from '../../src/engine/outline';
import { planConversion } from '../../src/engine/plan';
import { planFix } from '../../src/engine/plan-fix';
import { applyEdits } from '../../src/syntax/text-edits';

const never = () => {};

const convert =
  (conversion, options = {}) =>
  (workspace, { path, name, position }) =>
    planConversion(workspace, { path, className: name, position, conversion, options }, never);

function toAsync(workspace, found) {
  const outline = outlineClasses(found.path, workspace.file(found.path).content().text);
  const [initializer] = outline.find(({ name }) => name === found.name)?.asyncMethods ?? [];
  return initializer && convert('singleton', { form: 'async', initializer })(workspace, found);
}

/** Few projects have many singletons, so these make one of an ordinary class first. */
const afterLazy = (operation) => (workspace, found) => {
  const first = convert('singleton')(workspace, found);
  if (first.status !== 'ready') return undefined;
  const { roots } = workspace;
  const texts = Object.fromEntries(
    first.changes.map(({ path, original, edits }) => [path, applyEdits(original, edits)]),
  );
  workspace.refreshPaths({ roots, openTexts: { ...texts } }, []);
  let second;
  try {
    second = operation(workspace, { ...found, position: undefined });
  } finally {
    workspace.refreshPaths({ roots, openTexts: {} }, []);
  }
  if (second?.status !== 'ready') return second;
  for (const { path, original, edits } of second.changes) texts[path] = applyEdits(original, edits);
  const changes = Object.entries(texts).map(([path, text]) => ({
    path,
    edits: [difference(workspace.file(path).content().text, text)],
  }));
  return { ...second, changes, warnings: [...first.warnings, ...second.warnings] };
};

function difference(before, after) {
  let [start, tail] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (start < shorter && before[start] === after[start]) start++;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

const toForm = (form) => (workspace, found) =>
  found.pattern.form === form ? undefined : convert('singleton', { form })(workspace, found);

/**
 * What each operation is applied to: a sample of all classes, of the listed classes that keep their instance, of what can be injected, or
 * of the findings that have a fix. `plan` gives nothing where the operation has no meaning. `target` is the least rate.
 */
export const OPERATIONS = {
  singleton: { on: 'classes', plan: convert('singleton'), target: 0.95 },
  eager: { on: 'classes', plan: convert('singleton', { form: 'eager' }) },
  global: { on: 'classes', plan: convert('singleton', { form: 'global', testSeam: true }) },
  async: { on: 'classes', plan: toAsync },
  multiton: { on: 'classes', plan: convert('multiton'), target: 0.95 },
  pool: { on: 'classes', plan: convert('pool'), target: 0.6 },
  factory: { on: 'classes', plan: convert('factory'), target: 0.95 },
  'lazy+plain': { on: 'classes', plan: afterLazy(convert('plain')) },
  'lazy+inject': { on: 'classes', plan: afterLazy(convert('inject')) },
  plain: { on: 'singletons', plan: convert('plain') },
  seam: { on: 'singletons', plan: convert('singleton', { testSeam: true }) },
  'to-lazy': { on: 'singletons', plan: toForm('lazy') },
  'to-eager': { on: 'singletons', plan: toForm('eager') },
  'to-global': { on: 'singletons', plan: toForm('global') },
  'to-async': { on: 'singletons', plan: toAsync },
  inject: { on: 'injectables', plan: convert('inject') },
  'inject-root': { on: 'injectables', plan: convert('inject', { wiring: 'root' }) },
  fix: { on: 'findings', plan: (workspace, { pattern, code }) => planFix(workspace, pattern, code, never) },
};
