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
import { existingPatternOf } from '../patterns/parts/pattern';
import { evidentSingletonOf } from '../patterns/parts/singleton';

const NOUNS = {
  singleton: 'a singleton',
  multiton: 'a multiton',
  pool: 'pooled',
  factory: 'made by a factory method',
};

/** A note at the class, whose message goes on from the class's name. */
export function obstacleAt(node: ClassNode, code: string, predicate: string): Note {
  return noteAt(anchorOf(node), code, `${labelOf(node)} ${predicate}`);
}

export function labelOf(node: ClassNode): string {
  return namesOf(node).find((name) => name !== 'default') ?? 'This class';
}

/** What stops every refactoring. */
export function whyUneditable(node: ClassNode): Note | undefined {
  return (
    syntaxErrorIn(node.getSourceFile()) ??
    (isAmbient(node)
      ? obstacleAt(node, 'ambient-class', 'is only declared here. Convert it where it is implemented.')
      : undefined)
  );
}

export function whyNoInstances(node: ClassNode): Note | undefined {
  return isAbstract(node)
    ? obstacleAt(
        node,
        'abstract-class',
        'is abstract, so it has no instances of its own. Convert a subclass.',
      )
    : undefined;
}

/** For conversions that would make more instances. */
export function whyOnlyOne(node: ClassNode): Note | undefined {
  const constructor = constructorOf(node);
  return evidentSingletonOf(node)?.accessor && constructor && visibilityOf(constructor) !== 'public'
    ? obstacleAt(
        node,
        'is-singleton',
        'is a singleton, with one instance. Convert it to a plain class first.',
      )
    : undefined;
}

/** The class has the pattern already, or one of the statics that the pattern needs. */
export function whyTaken(node: ClassNode, pattern: keyof typeof NOUNS, statics: string[]): Note | undefined {
  const existing = evidentSingletonOf(node) ? 'singleton' : existingPatternOf(node);
  if (existing === pattern) return obstacleAt(node, 'already-converted', `is already ${NOUNS[pattern]}.`);
  const clash = statics.map((wanted) => staticMember(node, wanted)).find((member) => member);
  if (!clash) return undefined;
  const remedy =
    existing === 'singleton'
      ? 'Convert it to a plain class first.'
      : existing === 'multiton' && pattern === 'singleton'
        ? 'To share one instance, pass the same key in every call.'
        : 'Rename it first.';
  const state = existing && existing !== 'factory' ? `is ${NOUNS[existing]}, with` : 'already has';
  return noteAt(
    anchorOf(clash),
    'name-clash',
    `${labelOf(node)} ${state} a static ${clash.name?.getText()}. ${remedy}`,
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
