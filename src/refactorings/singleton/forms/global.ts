import { posix } from 'node:path';
import { pathOf } from '../../../syntax/parse';
import { stringLiteral } from '../../../syntax/style';
import { namesOf } from '../../../syntax/classes';
import { declaredName } from '../../../syntax/declarations';
import { ts } from '../../../syntax/typescript';
import { orUndefined } from '../../construction/parameters';
import { hiddenName } from '../../writing/member-names';
import { cast, field } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import type { FormParts, Recipe } from './form';
import { makeOnFirstUse } from './lazy';
import { allows } from '../../../project/toolchain';

export function globalForm(subject: Subject, recipe: Recipe): FormParts {
  const { self, style } = subject;
  const [key, registry] = [hiddenName(subject, 'instanceKey'), hiddenName(subject, 'registry')];
  const store = `${self}.${registry}[${self}.${key}]`;
  const symbol = `Symbol.for(${stringLiteral(globalKeyOf(subject), style)})`;
  const slots = cast(subject, globalObject(subject), slotsType(subject, recipe, key));
  return {
    fields: [
      field(subject, { name: key, readonly: true, value: symbol }),
      field(subject, { name: registry, readonly: true, value: slots }),
    ],
    store,
    body: makeOnFirstUse(subject, store, recipe),
    seam: { set: (value) => [`${store} = ${value};`], reset: [`delete ${store};`] },
  };
}

function globalObject(subject: Subject): string {
  if (allows(subject, 'globalThis')) return 'globalThis';
  const [object, returnThis] = ['object', 'return this'].map((text) => stringLiteral(text, subject.style));
  const either = `typeof globalThis === ${object} ? globalThis : Function(${returnThis})()`;
  return subject.style.javascript ? either : `(${either})`;
}

function slotsType(subject: Subject, { keptType }: Recipe, key: string): string {
  if (!allows(subject, 'symbolIndexes'))
    return subject.style.javascript || key.startsWith('#')
      ? 'any'
      : `{ [${subject.self}.${key}]?: ${keptType} }`;
  const value = orUndefined(keptType);
  // A file may have a `Record` of its own.
  const isHidden =
    subject.checker.resolveName('Record', subject.node, ts.SymbolFlags.Type, true) !== undefined;
  return isHidden ? `{ [key: symbol]: ${value} }` : `Record<symbol, ${value}>`;
}

/** The same for every copy of the module, and for no other class. Never an absolute path. */
function globalKeyOf({ project, node }: Subject): string {
  const { workspace } = project;
  const path = pathOf(node);
  const owner = project.packages.above(path).find(({ name }) => name);
  const root = workspace.rootOf(path) ?? posix.dirname(path);
  const prefix = owner?.name ?? (workspace.roots.length > 1 ? posix.basename(root) : '');
  const names = [...scopesAround(node), namesOf(node)[0]];
  return `${posix.join(prefix, posix.relative(owner?.folder ?? root, path))}#${names.join('.')}`;
}

/** The names of the namespaces and functions that tell namesakes in one file apart, outermost first. */
function scopesAround(node: ts.Node): string[] {
  const scope = ts.findAncestor(
    node.parent,
    (outer) => ts.isModuleDeclaration(outer) || ts.isFunctionLike(outer),
  );
  if (!scope) return [];
  const name = ts.getNameOfDeclaration(scope);
  return [...scopesAround(scope), declaredName({ name } as ts.NamedDeclaration) ?? []].flat();
}
