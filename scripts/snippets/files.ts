import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { toBody } from './body';
import { toJavaScript } from './javascript';
import { withPrefixTables } from './manual';
import { readSkeletons, type Skeleton } from './skeletons';

const manual = 'docs/snippets.md';

/** The text of each generated file, by its path from the repository's root. */
export async function generatedFiles(): Promise<Record<string, string>> {
  const skeletons = readSkeletons();
  const style = { ...(await resolveConfig('package.json')), parser: 'babel' };
  const translated = await Promise.all(
    skeletons.map(async (skeleton) => ({
      ...skeleton,
      code: await format(toJavaScript(skeleton.code), style),
    })),
  );
  return {
    'snippets/typescript.json': snippetFile(skeletons),
    'snippets/javascript.json': snippetFile(translated),
    [manual]: await format(withPrefixTables(readFileSync(manual, 'utf8'), skeletons), {
      ...style,
      parser: 'markdown',
    }),
  };
}

function snippetFile(skeletons: Skeleton[]): string {
  const entries = skeletons.map(({ prefix, group, title, use, avoid, keywords, names, code }) => [
    // Insert Pattern groups by what stands before the colon.
    `${group}: ${title}`,
    { prefix, description: `${use} ${avoid}`, keywords, body: toBody(code, names) },
  ]);
  return `${JSON.stringify(Object.fromEntries(entries), undefined, 2)}\n`;
}
