import type { Subject } from '../analysis/subject';
import { importersOf } from '../project/imports';
import { classChangeOf, type ClassChange } from '../refactorings/class-change';
import { declaredName, isStatic } from '../syntax/declarations';
import { editsByFile, replaceSpan, type Edit } from '../syntax/edits';
import { hasWord } from '../syntax/names';
import { pathOf } from '../syntax/parse';
import { applyEdits } from '../syntax/text-edits';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/** `{@link Config.getInstance}` and `@see Config#getInstance()`, or the member alone. */
const LINK = /(?:\{@link(?:code|plain)?|@see)\s+((?:([\w$]+)[.#])?([\w$]+)(?:\(\))?)(?![\w$#:/]|\.\w)/dg;

/** Adds the edits that lead links in comments from the statics that a class loses to what takes their place. */
export function withUpdatedLinks({ project, node, name }: Subject, edits: Edit[]): Edit[] {
  const change = node.members.some(isStatic) ? classChangeOf(node, edits) : undefined;
  if (!change?.lost.length) return edits;
  const byFile = editsByFile(edits);
  const home = node.getSourceFile();
  const importers = new Set(importersOf(project, pathOf(home)).map(({ file }) => file.path));
  const texts = [...project.workspace.files()]
    .filter(({ kind }) => kind === 'script' || kind === 'component')
    .map((file) => ({ path: file.path, text: file.content().text ?? '' }))
    .filter(({ path, text }) => text.includes(name) && !project.isBuildOutput(path));
  const hasNamesake = texts.some(({ path, text }) => path !== pathOf(home) && hasWord(text, `class ${name}`));

  const means = ({ 2: owner, 3: member, index }: RegExpExecArray, path: string) =>
    change.lost.includes(member!) &&
    (owner ? owner === name : path === pathOf(home) && node.pos <= index && index < node.end);
  const links = texts.flatMap(({ path, text }) => {
    const found = [...text.matchAll(LINK)].filter((link) => means(link, path));
    const file = found.length > 0 ? project.syntaxOf(path) : undefined;
    if (!file || (hasNamesake && !byFile.has(file) && !importers.has(path))) return [];
    const own = byFile.get(file) ?? [];
    const target = targetIn(applyEdits(file.text, own), name, change);
    return found
      .map(({ indices }) => replaceSpan(file, ...indices![1]!, target))
      .filter(
        (link) => isInComment(link) && !own.some(({ start, end }) => start < link.end && link.start < end),
      );
  });
  return [...edits, ...links];
}

/** A link resolves like code, so the variable will do only in a file that has its name. */
function targetIn(text: string, className: string, { gained: [accessor], variable }: ClassChange): string {
  if (accessor) return `${className}.${declaredName(accessor)}`;
  return variable && hasWord(text.replace(/(['"]).*?\1/g, ''), variable) ? variable : className;
}

function isInComment({ file, start }: Edit): boolean {
  const node = nodeAt(file, start);
  return start < node.getStart() || !(ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node));
}
