import { readFileSync, writeFileSync } from 'node:fs';
import { pagesWithTables, withCurrentTables } from './manual/pages';

void Promise.all(
  pagesWithTables().map(async (path) => {
    writeFileSync(path, await withCurrentTables(path, readFileSync(path, 'utf8')));
    console.log(`Wrote ${path}`);
  }),
);
