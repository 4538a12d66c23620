import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { toBody } from '../../scripts/snippets/body';
import { generatedFiles } from '../../scripts/snippets/files';
import { readSkeletons } from '../../scripts/snippets/skeletons';

it('has generated files that are current; if not, run `npm run snippets`', async () => {
  for (const [path, text] of Object.entries(await generatedFiles())) {
    expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n'), path).toBe(text);
  }
});

it('ships every skeleton', () => {
  const files = readdirSync('snippets/source').filter((name) => name.endsWith('.ts'));
  const shipped = readSkeletons().map(({ prefix }) => `${prefix}.ts`);
  expect(shipped.sort()).toEqual(files.sort());
});

it('numbers the names and then the TODO comments, and escapes the rest', () => {
  const code = 'class Car {\n  // TODO: go.\n  carpet = `${car}\\n`;\n}\nCarton(newCar(Car));\n';
  expect(toBody(code, ['Car', 'car'])).toEqual([
    'class ${1:Car} {',
    '\t${3:// TODO: go.}',
    '\tcarpet = `\\${${2:car}}\\\\n`;',
    '}',
    'Carton(new${1:Car}(${1:Car}));',
    '',
  ]);
});

it('rejects a name that the skeleton lacks', () => {
  expect(() => toBody('class Car {}', ['Bus'])).toThrow('"Bus" is not in the skeleton');
});
