import { readdirSync, readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { TABLES } from './tables';

const GENERATED = /(?<=<!-- `npm run manual` writes the (.+?) here\. -->)[^]*?(?=<!-- End\. -->)/g;

export function pagesWithTables(): string[] {
  return readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
    .filter((path) => readFileSync(path, 'utf8').match(GENERATED));
}

export async function withCurrentTables(path: string, text: string): Promise<string> {
  const filled = text.replace(GENERATED, (_, name: string) => `\n\n${TABLES[name]()}\n\n`);
  return format(filled, { ...(await resolveConfig(path)), filepath: path });
}
