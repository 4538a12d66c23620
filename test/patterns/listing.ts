import { relative } from 'node:path';
import { format } from 'prettier';
import { patternsIn } from '../../src/engine/scan/findings';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { ts } from '../../src/syntax/typescript';
import { workspaceAt, writeProject } from '../support/project';

/** Scans a project. Text alone is a TypeScript file. */
export function scan(files, exclusions = []) {
  const root = writeProject(typeof files === 'string' ? { 'a.ts': files } : files);
  const workspace = workspaceAt(root);
  const survey = new PatternIndex().survey(workspace, { exclusions: { [root]: exclusions } }, () => {});
  const patterns = patternsIn(survey);
  const textAt = ({ path, start, end }) => workspace.file(path).content().text.slice(start, end);
  return { root, workspace, survey, patterns, textAt, fileOf: ({ path }) => relative(root, path) };
}

/** One line an entry: pattern, form, name and findings. */
export function summary({ pattern, form, name, findings }) {
  return [pattern, form, name, ...findings.map(({ code }) => code)].join(' ');
}

export function listed(files) {
  return scan(files).patterns.map(summary);
}

const STYLES = {
  'as written': (text) => text,
  spacious: async (text, filepath) =>
    (await format(text, { filepath }))
      .replace(/([([])(?![)\]\n])/g, '$1 ')
      .replace(/(?<=[^([\s])([)\]])/g, ' $1')
      .replace(/!(?=\w)/g, '! '),
  commented: async (text, filepath) => withCommentsBetweenTokens(await format(text, { filepath }), filepath),
};

function withCommentsBetweenTokens(text, filepath) {
  const endsOf = (node) => {
    if (ts.isJSDoc(node) || ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node)) return [];
    return node.getChildCount() > 0
      ? node.getChildren().flatMap(endsOf)
      : node.end > node.pos
        ? [node.end]
        : [];
  };
  const ends = new Set(endsOf(ts.createSourceFile(filepath, text, ts.ScriptTarget.Latest, true)));
  const comment = ` /* it's (not {code${' '.repeat(250)}*/ `;
  return [...ends].reduceRight((result, end) => result.slice(0, end) + comment + result.slice(end), text);
}

/** Puts the parts of a pattern far from each other. */
export const PADDING = `/*${'\n * Filler.'.repeat(400)}\n */`;

/** What is listed for the same code in each style, since some forms look at a node's text. */
export async function listedInEveryStyle(files) {
  const entries = Object.entries(typeof files === 'string' ? { 'a.ts': files } : files);
  const restyled = async (restyle) =>
    listed(
      Object.fromEntries(
        await Promise.all(
          entries.map(async ([name, text]) => [
            name,
            name.endsWith('.json')
              ? text
              : (await restyle(text, name)) + (restyle === STYLES['as written'] ? '' : PADDING),
          ]),
        ),
      ),
    );
  const results = {};
  for (const [style, restyle] of Object.entries(STYLES)) results[style] = await restyled(restyle);
  return results;
}

export function inEveryStyle(expected) {
  return Object.fromEntries(Object.keys(STYLES).map((style) => [style, expected]));
}
