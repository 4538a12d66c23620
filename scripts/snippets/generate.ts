import { writeFileSync } from 'node:fs';
import { generatedFiles } from './files';

void generatedFiles().then((files) => {
  for (const [path, text] of Object.entries(files)) {
    writeFileSync(path, text);
    console.log(`Wrote ${path}`);
  }
});
