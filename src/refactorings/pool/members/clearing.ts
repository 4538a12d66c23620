// The statements that take away what an instance's last user left.
import { isPlainName } from '../../../syntax/names';
import { stringLiteral } from '../../../syntax/style';
import { visibilityOf } from '../../../syntax/classes';
import { declaredName } from '../../../syntax/declarations';
import { ts } from '../../../syntax/typescript';
import { instanceMembers } from '../../../analysis/lineage';
import { builtIn, hasBuiltIn } from '../../writing/built-ins';
import { instanceSideOf } from '../../writing/member-names';
import { indented } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import { checksNulls, ownKeys } from '../environment';
import type { Field } from '../instance';
import type { Property } from '../state/properties';
import { admitsUndefined } from './declarations';
import { ANY_THIS, isReadonly, memberOf, writableTarget } from './readonly';
import type { Rewrite } from './rewrite';

export function deletionsOf({ subject, state: { deleted, kept } }: Rewrite): string[] {
  return deleted === 'all' ? sweep(subject, kept) : deleted.map((property) => deletion(subject, property));
}

export function blanksOf(rewrite: Rewrite): string[] {
  return rewrite.state.blanked.map(
    (field) => `${writableTarget(rewrite, field)} = ${undefinedFor(rewrite.subject, field)};`,
  );
}

function sweep(subject: Subject, kept: string[]): string[] {
  const loop = `for (const key of ${ownKeys(subject, 'this')})`;
  const removal = untypedDeletion(subject, 'key');
  const tests = kept
    .filter((name) => !name.startsWith('#'))
    .map((name) => `key !== ${stringLiteral(name, subject.style)}`);
  if (tests.length === 0) return [`${loop} ${removal}`];
  return [`${loop} {`, ...indented([`if (${tests.join(' && ')}) ${removal}`]), '}'];
}

function deletion(subject: Subject, property: Property): string {
  const { name, declaration } = property;
  if (allowsDelete(subject, property))
    return `delete ${declaration ? memberOf('this', declaration) : `this.${name}`};`;
  const isComputed = declaration !== undefined && declaredName(declaration) === undefined;
  return untypedDeletion(subject, isComputed ? name.slice(1, -1) : stringLiteral(name, subject.style));
}

/** The compiler lets `delete` touch only what is optional, writable and in reach. */
function allowsDelete(subject: Subject, { name, declaration }: Property): boolean {
  const { node, style } = subject;
  if (!style.javascript) {
    if (!declaration?.questionToken || isReadonly(declaration)) return false;
    return ts.findAncestor(declaration, ts.isClassLike) === node || visibilityOf(declaration) !== 'private';
  }
  const known = instanceSideOf(subject).getProperty(name)?.valueDeclaration;
  const isOwn = known !== undefined && ts.findAncestor(known, ts.isClassLike) === node;
  return (
    isOwn &&
    !isReadonly(known) &&
    !instanceMembers([node], name).some(ts.isAccessor) &&
    !checksNulls(subject) &&
    isPlainName(name)
  );
}

function untypedDeletion(subject: Subject, key: string): string {
  if (hasBuiltIn(subject, 'Reflect')) return `${builtIn(subject, 'Reflect')}.deleteProperty(this, ${key});`;
  return `delete ${subject.style.javascript ? ANY_THIS : '(this as any)'}[${key}];`;
}

function undefinedFor(subject: Subject, field: Field): string {
  const type = field.type ?? ts.getJSDocType(field);
  const isOptional = field.questionToken && !subject.program.getCompilerOptions().exactOptionalPropertyTypes;
  if (isOptional || (type && admitsUndefined(type))) return 'undefined';
  if (!subject.style.javascript) return 'undefined!';
  return checksNulls(subject) ? '/** @type {*} */ (undefined)' : 'undefined';
}
