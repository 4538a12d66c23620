import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export type SnippetLanguage = 'typescript' | 'javascript';

export interface Snippet {
  /** "Group: title". */
  name: string;
  prefix: string;
  /** When to use it, and then a sentence that starts with "Not". */
  description: string;
  keywords: string;
  body: string[];
}

/** The files in snippets/, each read on first need. */
export class Catalog {
  private readonly snippets: Partial<Record<SnippetLanguage, Snippet[]>> = {};
  private expansions?: Set<string>;

  constructor(private readonly folder: string) {}

  of(language: SnippetLanguage): Snippet[] {
    return (this.snippets[language] ??= Object.entries(
      JSON.parse(readFileSync(join(this.folder, `${language}.json`), 'utf8')) as Record<
        string,
        Omit<Snippet, 'name'>
      >,
    ).map(([name, snippet]) => ({ name, ...snippet })));
  }

  /** Whether the text is what one of the snippets inserts, however it is indented and exported. */
  hasExpansion(text: string): boolean {
    this.expansions ??= new Set(
      [...this.of('typescript'), ...this.of('javascript')].map(({ body }) => essence(expand(body))),
    );
    return this.expansions.has(essence(text));
  }
}

/** The text of a snippet, without an editor. `type` says what is typed at each tab stop. */
export function expand(body: string[], type = (placeholder: string) => placeholder): string {
  return body
    .join('\n')
    .replace(
      /\\([$\\])|\$\{\d+:([^}]*)\}/g,
      (_, escaped: string | undefined, placeholder: string) => escaped ?? type(placeholder),
    );
}

function essence(code: string): string {
  return code.replace(/\bexport\b|\s/g, '');
}

export function adviceOf({ description }: Snippet): { use: string; avoid: string } {
  const end = description.lastIndexOf(' Not ');
  return { use: description.slice(0, end), avoid: description.slice(end + 1) };
}
