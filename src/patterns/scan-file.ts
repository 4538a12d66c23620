import { anchorOf } from '../syntax/classes';
import { ts } from '../syntax/typescript';
import type { Candidate, Declared, FileFacts, Target } from './facts';
import { aliasesIn } from './filter/aliases';
import { patternContext } from './filter/context';
import { excerptOf, wholeFile, type Excerpt } from './filter/excerpt';
import { sketchOf, type Sketch } from './filter/sketch';
import { FORMS } from './forms/all';
import type { Form } from './sighting';
import { classOf, nameNodeOf, nameOf } from './syntax/classes';
import { referenceOf } from './syntax/exports';
import { callTaking } from './syntax/nodes';

export function scanFile(path: string, text: string): Omit<FileFacts, 'stamp' | 'answers'> {
  const sketch = sketchOf(path, text);
  const isScript =
    sketch.classes.length > 0 && !/^[^\S\n]*(?:import|export)\b|\brequire\s*\(/m.test(sketch.code);
  return {
    candidates: candidatesOf(path, sketch),
    classes: sketch.classes.map(({ name }) => name),
    isScript,
    constructed: sketch.constructions.map(({ name }) => name),
    aliases: aliasesIn(sketch),
  };
}

/** Relating more clues than this to each other takes longer than parsing the file. */
const MANY_CLUES = 400;

function candidatesOf(path: string, sketch: Sketch): Candidate[] {
  if (!sketch.root) return candidatesIn(wholeFile(path, sketch.text), FORMS);
  // Every form takes a call, a function or a `new`. Tables of data, which are the largest files, have none.
  if (!sketch.code.includes('(') && sketch.constructions.length === 0) return [];
  const cluesByForm = FORMS.map((form) => form.clues(sketch));
  const suspected = FORMS.filter((_, index) => cluesByForm[index]!.length > 0);
  if (suspected.length === 0) return [];
  const clues = [...new Set(cluesByForm.flat())];
  const excerpt =
    clues.length > MANY_CLUES
      ? wholeFile(path, sketch.text)
      : excerptOf(path, sketch, patternContext(sketch, clues));
  return candidatesIn(excerpt, suspected);
}

export function candidatesIn(excerpt: Excerpt | undefined, forms: Form[]): Candidate[] {
  if (!excerpt) return [];
  return forms.flatMap((form) =>
    form
      .find(excerpt.file)
      .map(({ classReference, declaration, name, handles = [], faults = [], ...plain }) => ({
        ...plain,
        rank: FORMS.indexOf(form),
        target: classReference && targetOf(excerpt, classReference),
        declared: declaration && { ...declaredOf(excerpt, declaration), ...(name && { name }) },
        handles: handles.map((handle) => excerpt.placeOf(nameNodeOf(handle) ?? handle)),
        faults: faults.map(({ code, node, isFixable }) => ({
          code,
          place: excerpt.placeOf(node),
          isFixable,
        })),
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
