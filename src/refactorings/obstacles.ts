import { posix } from 'node:path';
import type { Note } from '../syntax/model';
import { syntaxErrorsOf } from '../syntax/compiler-internals';
import { noteAt } from '../syntax/notes';
import { pathOf } from '../syntax/parse';
import { placeIn } from '../syntax/positions';
import {
  anchorOf,
  constructorOf,
  isAbstract,
  namesOf,
  staticMember,
  visibilityOf,
  type ClassNode,
} from '../syntax/classes';
import { modifierOf } from '../syntax/declarations';
import { ts } from '../syntax/typescript';
import type { Conversion } from './model';
import { existingMultitonOf } from '../patterns/parts/multiton';
import { existingPatternOf } from '../patterns/parts/pattern';
import { existingSingletonOf } from '../patterns/parts/singleton';
import { isStaticOnly } from './singleton/static-class';

const NOUNS = {
  singleton: 'a singleton',
  multiton: 'a multiton',
  pool: 'pooled',
  factory: 'made by a factory method',
};

const PUBLIC_NAMES = {
  singleton: ['getInstance'],
  multiton: ['getInstance', 'hasInstance', 'deleteInstance'],
  pool: ['acquire', 'release'],
  factory: ['create'],
};

/** Why a conversion cannot apply, as far as the class's own file tells. Cheap enough for a menu. */
export function obstacleTo(conversion: Conversion, node: ClassNode): Note | undefined {
  const name = namesOf(node).find((candidate) => candidate !== 'default') ?? 'This class';
  const at = (code: string, message: string) => noteAt(anchorOf(node), code, message);

  const broken = syntaxErrorIn(node.getSourceFile());
  if (broken) return broken;
  if (isAmbient(node))
    return at('ambient-class', `${name} is only declared here. Convert it where it is implemented.`);
  if (isAbstract(node) && !(conversion === 'singleton' && isStaticOnly(node))) {
    return at(
      'abstract-class',
      `${name} is abstract, so it has no instances of its own. Convert a subclass.`,
    );
  }

  const singleton = existingSingletonOf(node);
  if (conversion === 'plain')
    return singleton
      ? undefined
      : at('not-a-singleton', `${name} is not a singleton with a static accessor or field.`);
  // It can still change its form or gain a test seam.
  if (conversion === 'singleton' && singleton) return undefined;
  if (conversion === 'multiton' && existingMultitonOf(node)?.testSeam === false) return undefined;

  const existing = singleton ? 'singleton' : existingPatternOf(node);
  if (existing === conversion) return at('already-converted', `${name} is already ${NOUNS[conversion]}.`);
  const constructor = constructorOf(node);
  const isClosed = singleton?.accessor && constructor && visibilityOf(constructor) !== 'public';
  if (isClosed && conversion !== 'multiton')
    return at(
      'is-singleton',
      `${name} is a singleton, with one instance. Convert it to a plain class first.`,
    );
  const clash = PUBLIC_NAMES[conversion].map((wanted) => staticMember(node, wanted)).find((member) => member);
  if (!clash) return undefined;
  const remedy = existing === 'singleton' ? 'Convert it to a plain class first.' : 'Rename it first.';
  const state = existing && existing !== 'factory' ? `is ${NOUNS[existing]}, with` : 'already has';
  return noteAt(
    anchorOf(clash),
    'name-clash',
    `${name} ${state} a static ${clash.name?.getText()}. ${remedy}`,
  );
}

export function syntaxErrorIn(file: ts.SourceFile): Note | undefined {
  const [error] = syntaxErrorsOf(file);
  if (!error) return undefined;
  const path = pathOf(file);
  const place = placeIn(path, file.text, { start: error.start, end: error.start + error.length });
  const detail = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  const where = `${posix.basename(path)} has a syntax error on line ${place.from.line + 1}`;
  return { code: 'syntax-error', message: `${where}: ${detail} Fix it first.`, place };
}

function isAmbient(node: ClassNode): boolean {
  const declared = ts.findAncestor(
    node,
    (ancestor) => modifierOf(ancestor, ts.SyntaxKind.DeclareKeyword) !== undefined,
  );
  return declared !== undefined || node.getSourceFile().isDeclarationFile;
}
