import { expect, test } from 'vitest';
import { code, convert } from '../../support/project';

const singleton = (name, text) => convert({ [name]: text }, 'A', 'singleton').files[name];

test('follows tabs, CRLF, explicit public, #private and a lack of semicolons', () => {
  expect(
    singleton(
      'a.ts',
      'export class A {\r\n\t#size = 1\r\n\r\n\tpublic size() {\r\n\t\treturn this.#size\r\n\t}\r\n}',
    ),
  ).toBe(
    'export class A {\r\n\tstatic #instance: A | undefined\r\n\r\n\t#size = 1\r\n\r\n\tprivate constructor() {}\r\n\r\n' +
      '\tpublic static getInstance(): A {\r\n\t\treturn (A.#instance ??= new A())\r\n\t}\r\n\r\n\tpublic size() {\r\n\t\treturn this.#size\r\n\t}\r\n}',
  );
});

test('keeps comments and blank lines where they were', () => {
  const before = code`
    export namespace Space {
        export class A { // On the brace.
            // Above the field.
            size = 1; /* After the field. */


            /** Makes one. */
            public constructor() {} // After the constructor.

            // At the end.
        }
    }
  `;
  expect(singleton('a.ts', before)).toBe(code`
    export namespace Space {
        export class A { // On the brace.
            private static instance: A | undefined;

            // Above the field.
            size = 1; /* After the field. */


            /** Makes one. */
            private constructor() {} // After the constructor.

            static getInstance(): A {
                return (A.instance ??= new A());
            }

            // At the end.
        }
    }
  `);
});

test('JavaScript gets JSDoc, in a class on one line too', () => {
  expect(
    singleton(
      'a.js',
      'export class A { size = 1; /** Makes one. */ constructor(size = 2) { this.size = size; } }',
    ),
  ).toBe(code`
    export class A {
      /** @type {A | undefined} */
      static #instance;

      size = 1;
      /**
       * Makes one.
       * @private
       */
      constructor(size = 2) { this.size = size; }

      /**
       * @param {number} [size]
       * @returns {A}
       */
      static getInstance(size) {
        return (A.#instance ??= new A(size));
      }
    }`);
});

test.each([
  'export class A {}',
  'export class A{x=1;y(){}}',
  'export class A {\n  *[Symbol.iterator]() {}\n}\nconst a = 1',
  'export class A { ; x = 1;; m() {}; }',
])('%s converts', (text) => {
  for (const name of ['a.ts', 'a.js']) {
    expect(
      convert({ [name]: text }, 'A', 'multiton').run(
        "import { A } from './a'; console.log(A.getInstance() === A.getInstance())",
      ),
    ).toBe('true');
  }
});

test('keeps the bytes around the edit, whatever the names and paths', () => {
  const lead = "// 😀 \u2028\nimport { Café$ } from './src [1]/café (a)';\nconst text = '😀\u2029'; ";
  const { files } = convert(
    {
      'src [1]/café (a).ts': 'export class Café$ { é = 1; }',
      'main.ts': `${lead}export const made = [text, new Café$()];`,
    },
    'Café$',
    'singleton',
  );
  expect(files['main.ts']).toBe(`${lead}export const made = [text, Café$.getInstance()];`);
});

test('lists long parameters one a line, as the constructor does', () => {
  const parameters = '    public options: {\n      size: number;\n    },\n    public name: string,\n';
  expect(singleton('a.ts', `export class A {\n  constructor (\n${parameters}  ) {}\n}`)).toContain(
    `  static getInstance (\n${parameters.replaceAll('public ', '')}  ): A {`,
  );
});
