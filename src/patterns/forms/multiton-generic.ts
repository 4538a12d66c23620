// class Multiton { constructor(private create) {} get(key) { …this.all.set(key, this.create(key))… } }
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { makesClosure } from '../filter/closures';
import { clueAt, pathBefore } from '../filter/clue';
import { SMALL_CLASS } from '../filter/context';
import { isStaticMember, declaredNamesOf, type Piece } from '../filter/pieces';
import { matchesAt, matchesIn, NAME, withTightDots, wordsIn } from '../filter/search';
import { offsetsWithin } from '../filter/mentions';
import {
  codeOf,
  tightCodeOf,
  isInSmallClass,
  keyedStoresIn,
  returnsValue,
  type Sketch,
} from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { declarationOf, parametersIn } from '../syntax/bindings';
import { hasBase, instanceFieldsOf } from '../syntax/class-traits';
import { classOf, memberAround, membersOf } from '../syntax/classes';
import { entryReadersOf, isGuarded } from '../syntax/holdings';
import { returnsOf } from '../../syntax/declarations';
import { functionAround, isFunc, lastName, methodCallOf, type Func } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { holderOf } from '../syntax/registries';
import { isShared } from '../syntax/slots';
import { writesIn, writesTo, type SlotWrite } from '../syntax/writes';
import { isPlainTable } from './multiton';

export const genericMultiton: Form = {
  clues: (sketch) =>
    keyedStoresIn(sketch)
      .filter(({ piece, ends }) => mayMemoise(sketch, piece, ends))
      .map(({ piece }) => ({ piece, needsSiblings: true })),
  find: (file) => writesIn(file).flatMap(sight),
};

/** It calls something that it was given: in a method of a small class, or in a function inside a function. */
function mayMemoise(sketch: Sketch, piece: Piece, stores: number[]): boolean {
  if (isStaticMember(piece) || !isInSmallClass(piece, SMALL_CLASS) || !returnsValue(sketch, piece))
    return false;
  const isMethod = piece.scope.kind === 'class' || piece.head.includes('.prototype');
  if (!isMethod && !makesClosure(sketch, piece)) return false;
  if (piece.scope.kind === 'class' && hasBaseClass(piece.scope.owner!)) return false;
  const paths = stores.flatMap((end) => pathBefore(sketch.code, end) ?? []);
  const code = tightCodeOf(sketch, piece).replace(/\b\s+(?=[([])/g, '');
  // It looks in the table that it fills.
  const tables = paths.flatMap((path) => wordsIn(path.replace(/\[[^]*/, '')).slice(-1));
  if (
    !/\?\?=|\|\|=/.test(code) &&
    !tables.some((table) => code.includes(`${table}.get(`) || code.split(`${table}[`).length > 2)
  )
    return false;
  if (piece.scope.kind === 'class' && hasOtherJob(sketch, piece.scope.owner!)) return false;
  if (isMethod && clueAt(sketch, piece, paths).places.length === 0) return false;
  const constructor =
    piece.scope.kind === 'class' && piece.scope.pieces.find(({ head }) => /\bconstructor\s*\(/.test(head));
  const given = new Set(
    wordsIn(
      [...(code.match(PARAMETERS) ?? []), piece.head, constructor ? codeOf(sketch, constructor) : ''].join(),
    ),
  );
  return matchesIn(isMethod ? code : storedValues(sketch, piece, stores), CALLED).some(
    ({ 1: object, 2: name = '' }) =>
      !declaredNamesOf(piece).includes(name) && (given.has(name) || (object && !constructor && isMethod)),
  );
}

const MOST_FIELDS = 4;

function hasBaseClass({ head }: Piece): boolean {
  return /\bextends\s+[\w$.]+\s*(?:<[^{]*>\s*)?\{/.test(head);
}

function hasOtherJob(sketch: Sketch, owner: Piece): boolean {
  return new Set(tightCodeOf(sketch, owner).match(/\bthis\.#?[\w$]+(?=\s*=(?!=))/g)).size > MOST_FIELDS;
}

const REST = /(?:\s*[^\s;]){0,300}/y;
const ASSIGNMENT = new RegExp(`\\s*(?::[^=;()]*|\\?\\?|\\|\\|)?=${REST.source}`, 'y');

/** The rest of each store, and what is given to the variables named there. */
function storedValues(sketch: Sketch, piece: Piece, stores: number[]): string {
  const matchAfter = (pattern: RegExp, offset: number) =>
    matchesAt(pattern, sketch.code, offset) ? sketch.code.slice(offset, pattern.lastIndex) : '';
  const rests = stores.map((end) => matchAfter(REST, end));
  const given = [...new Set(wordsIn(rests.join()))].flatMap((name) =>
    offsetsWithin(sketch, piece, name).map((offset) => matchAfter(ASSIGNMENT, offset + name.length)),
  );
  return withTightDots([...rests, ...given].join(';'));
}

const PARAMETERS = /\bfunction\b[^(]*\([^()]*|(?:\([^()]*\)|[\w$]+)\s*=>|[,{]\s*[\w$]+\([^()]*\)\s*[{:]/g;
const CALLED = new RegExp(`(?:[=,?:|]|await|new)\\s*(this\\.#?)?(${NAME})\\s*\\(`, 'g');

function sight(write: SlotWrite): Sighting[] {
  const { slot, keys, node, value } = write;
  const func = functionAround(node);
  if (!func || isShared(slot) || write.isListed || !keys.some((key) => parametersIn(key).length > 0))
    return [];
  if (!entryReadersOf(slot).includes(func) || !isGuarded(write) || !isPlainTable(slot)) return [];
  if (
    !originsOf(value).some(
      (origin) => ts.isCallOrNewExpression(origin.node) && isGiven(origin.node.expression),
    )
  )
    return [];
  const holder = holderOf(func, slot);
  const evicts = subtreeOf(func).some((step) => methodCallOf(step)?.method === 'delete');
  return !evicts && hasNoOtherJob(holder, func)
    ? [{ pattern: 'multiton', form: 'lazy', declaration: holder, allowsNew: true }]
    : [];
}

/** A parameter, or a field that the constructor fills from one. */
function isGiven(callee: ts.Node): boolean {
  const declaration = declarationOf(callee);
  if (declaration) return ts.isParameter(declaration);
  const slot = accessOf(callee)?.slot;
  if (slot?.kind !== 'field' || slot.name !== lastName(callee)) return false;
  const constructor = ts.isClassLike(slot.home)
    ? slot.home.members.find(ts.isConstructorDeclaration)
    : undefined;
  return (
    constructor?.parameters.some(({ name }) => lastName(name) === slot.name) ||
    writesTo(slot).some(
      ({ node, value }) => memberAround(node)?.isConstructor && parametersIn(value).length > 0,
    )
  );
}

function hasNoOtherJob(holder: ts.Node, accessor: Func): boolean {
  const owner = memberAround(accessor) && classOf(holder);
  if (owner)
    return (
      !hasBase(owner) &&
      instanceFieldsOf(owner).size <= MOST_FIELDS &&
      membersOf(owner).filter(({ node }) => isFunc(node)).length <= SMALL_CLASS
    );
  return (
    isFunc(holder) &&
    holder !== accessor &&
    returnsOf(holder).some(
      (result) =>
        contains(result, accessor) ||
        declarationOf(result) === accessor ||
        declarationOf(result) === accessor.parent,
    )
  );
}
