// A bundle of its own, which is loaded only for a project that uses Prettier.
import type { Options } from 'prettier';
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import * as html from 'prettier/plugins/html';
import * as typescript from 'prettier/plugins/typescript';
import { format } from 'prettier/standalone';

export { parse as parseToml } from 'smol-toml';
export { parse as parseYaml } from 'yaml';

/** Undefined for a file that Prettier cannot parse, or under options that it rejects. */
export function prettify(text: string, options: Options): Promise<string | undefined> {
  return format(text, { ...options, plugins: [babel, estree, html, typescript] }).catch(() => undefined);
}
