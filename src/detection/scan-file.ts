import { anchorOf } from '../source/classes';
import { stemOf } from '../source/project/imports';
import { ts } from '../source/typescript';
import type { Candidate, Declared, FileFacts, Target } from './facts';
import { excerptOf, type Excerpt } from './filter/excerpt';
import { outlineOf } from './filter/outline';
import { matchesIn, NAME, sketchOf, type Sketch } from './filter/sketch';
import { FORMS } from './forms/all';
import { classOf, nameNodeOf, nameOf } from './syntax/classes';
import { referenceOf } from './syntax/exports';
import { callTaking } from './syntax/nodes';

const RENAMED = new RegExp(
  ` as (?<=(${NAME}) as )(${NAME})\\s*[,}]|\\b(?:const|let|var) (${NAME}) = (?:${NAME}\\.)?([A-Z][\\w$]*)\\s*[;\\n]`,
  'g',
);
const WHOLE_MODULE = new RegExp(
  `\\bimport (${NAME})(?:\\s*,[^'";]*|\\s+)from\\s*['"]([^'"\\n]+)|\\b(?:const|let|var|import) (${NAME}) = (?:\\w+\\()?require\\(['"]([^'"\\n]+)`,
  'g',
);
const DESTRUCTURED = /\{([^{}]*:[^{}]*)\}\s*=\s*(?:require\(|await import\()/g;

export function scanFile(path: string, text: string): Omit<FileFacts, 'stamp' | 'answers'> {
  const sketch = sketchOf(outlineOf(path, text));
  const clues = [...new Set(FORMS.map((form) => form.clues))].flatMap((cluesOf) => cluesOf(sketch));
  const excerpt = clues.length > 0 ? excerptOf(path, sketch.outline, clues, 'classes') : undefined;
  return {
    candidates: excerpt ? candidatesIn(excerpt) : [],
    classes: [...sketch.classes],
    constructed: sketch.constructions.map(({ name }) => name),
    aliases: aliasesIn(sketch),
    passesOn: /\bexport\s*[*{]|\bexports\b/.test(text),
    isScript: !/^\s*(?:import|export)\b|\brequire\(/m.test(text),
  };
}

export function candidatesIn(excerpt: Excerpt): Candidate[] {
  return FORMS.flatMap((form, rank) =>
    form.find(excerpt.file).map(({ classReference, declaration, handles = [], faults = [], ...plain }) => ({
      ...plain,
      rank,
      target: classReference && targetOf(excerpt, classReference),
      declared: declaration && declaredOf(excerpt, declaration),
      handles: handles.map((handle) => excerpt.placeOf(nameNodeOf(handle) ?? handle)),
      faults: faults.map(({ code, node, isFixable }) => ({ code, place: excerpt.placeOf(node), isFixable })),
    })),
  );
}

export function targetOf(excerpt: Excerpt, expression: ts.Node): Target | undefined {
  const own = classOf(expression);
  if (own) return { declared: declaredOf(excerpt, own) };
  const reference = referenceOf(expression);
  return reference && { reference };
}

function declaredOf(excerpt: Excerpt, node: ts.Node): Declared {
  // An anonymous class that is registered under a token goes by that token.
  const token =
    ts.isClassExpression(node) && !node.name ? callTaking(node)?.arguments?.find(ts.isIdentifier) : undefined;
  const anchor = nameNodeOf(node) ?? (ts.isClassLike(node) ? anchorOf(node) : (node.getFirstToken() ?? node));
  return { name: token?.text ?? nameOf(node), place: excerpt.placeOf(anchor), isClass: ts.isClassLike(node) };
}

function aliasesIn({ outline }: Sketch): [string, string][] {
  const renamed = matchesIn(outline, RENAMED).map((match): [string, string] => [
    match[1] ?? match[4]!,
    match[2] ?? match[3]!,
  ]);
  const modules = matchesIn(outline, WHOLE_MODULE).map((match): [string, string] => [
    `/${stemOf(match[2] ?? match[4]!)}`,
    match[1] ?? match[3]!,
  ]);
  const destructured =
    outline.text.includes('require(') || outline.text.includes('import(')
      ? matchesIn(outline, DESTRUCTURED).flatMap(({ 1: names = '' }) =>
          [...names.matchAll(/(\S+)\s*:\s*([^\s,]+)/g)].map((match): [string, string] => [
            match[1]!,
            match[2]!,
          ]),
        )
      : [];
  return [...renamed, ...modules, ...destructured];
}
