import { readFileSync } from 'node:fs';

export const languages = [
  { language: 'typescript', extension: 'ts' },
  { language: 'javascript', extension: 'js' },
];

/** The snippets that are shipped for 'typescript' or 'javascript'. */
export function snippetsFor(language): { prefix: string; description: string; body: string[] }[] {
  return Object.values(JSON.parse(readFileSync(`snippets/${language}.json`, 'utf8')));
}

/** The text of a snippet, without an editor. `type` says what is typed at each tab stop. */
export function expand(body: string[], type = (placeholder: string) => placeholder) {
  return body
    .join('\n')
    .replace(/\\([$\\])|\$\{\d+:([^}]*)\}/g, (_, escaped, placeholder) => escaped ?? type(placeholder));
}
