import { expect, test } from 'vitest';
import { convert } from '../../support/project';

test('a class that has a constant of its own kind goes to a singleton and back', () => {
  const files = {
    'a.ts': 'export class A {\n  static readonly EMPTY = new A();\n  items: string[] = [];\n}\n',
    'b.ts': `import { A } from './a';\nexport const both = [new A(), new A(), A.EMPTY];\n`,
  };
  const plain = convert(convert(files, 'A', 'singleton').files, 'A', 'plain');
  expect(
    plain.run(`import { both } from './b.js';\nconsole.log(both.map((a) => both.indexOf(a)).join());`),
  ).toContain('0,0,2');
});
