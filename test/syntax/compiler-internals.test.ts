import { Project } from 'ts-morph';
import { expect, test } from 'vitest';
import {
  attachedSymbolOf,
  docsOf,
  fileMatcherOf,
  hasJsDocErrors,
  isMarkedAsModule,
  isMismatchWith,
  markAsModule,
  minArgumentCountOf,
  missingNameIn,
  missingPropertyIn,
  semanticErrorsOf,
  setParent,
  staticClashIn,
  syntaxErrorsOf,
} from '../../src/syntax/compiler-internals';
import { ts } from '../../src/syntax/typescript';

const parse = (text, name = 'a.ts') => ts.createSourceFile(name, text, ts.ScriptTarget.Latest);

function compile(text, name = 'a.ts') {
  const compilerOptions = { strict: true, allowJs: true, lib: ['lib.es5.d.ts'] };
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions });
  const file = project.createSourceFile(name, text).compilerNode;
  const program = project.getProgram().compilerObject;
  return { file, program, checker: program.getTypeChecker() };
}

function messagesOf(text) {
  const { program, file } = compile(text);
  return program
    .getSemanticDiagnostics(file)
    .map((error) => ts.flattenDiagnosticMessageText(error.messageText, ' '));
}

test('a tree holds its syntax errors', () => {
  expect(syntaxErrorsOf(parse('let a = ;')).map(({ code }) => code)).toEqual([1109]);
  expect(syntaxErrorsOf(parse('let a = 1;'))).toEqual([]);
});

test('a tree holds the errors of its JSDoc', () => {
  expect(hasJsDocErrors(parse('/** @type {Map<} */ let a;', 'a.js'))).toBe(true);
  expect(hasJsDocErrors(parse('/** @type {string} */ let a;', 'a.js'))).toBe(false);
});

test('a node holds its own JSDoc', () => {
  const [statement] = parse('/** One. */ /** Two. */ let a;').statements;
  expect(docsOf(statement).map(({ comment }) => comment)).toEqual(['One.', 'Two.']);
  expect(docsOf(statement.declarationList.declarations[0])).toEqual([]);
});

test('a node finds its file through the parent that it is given', () => {
  const file = parse('a;');
  expect(file.statements[0].getSourceFile()).toBeUndefined();
  setParent(file.statements[0], file);
  expect(file.statements[0].getSourceFile()).toBe(file);
});

test('a script can be marked as a module', () => {
  const file = parse('let a;');
  expect(ts.isExternalModule(file)).toBe(false);
  markAsModule(file);
  expect(ts.isExternalModule(file)).toBe(true);
  expect([file, parse('export {};')].map(isMarkedAsModule)).toEqual([true, false]);
});

test('a CommonJS file holds its symbol', () => {
  const { file } = compile('exports.a = 1;', 'a.js');
  expect([...attachedSymbolOf(file).exports.keys()]).toContain('a');
});

test('a name in a printed type holds its symbol', () => {
  const { file, checker } = compile('class A {}');
  const type = checker.getTypeAtLocation(file.statements[0]);
  expect(attachedSymbolOf(checker.typeToTypeNode(type, file, undefined).typeName)).toBe(type.symbol);
});

test('a signature knows how many arguments it needs', () => {
  const { file, checker } = compile('function f(a = 1, b: number, c?: number) {}');
  expect(minArgumentCountOf(checker.getSignatureFromDeclaration(file.statements[0]))).toBe(2);
});

test('a part of a file can be checked alone', () => {
  const { file, program } = compile('function f() { first; }\nfunction g() { second; }');
  const namesIn = (errors) => errors.map(({ start, length }) => file.text.slice(start, start + length));
  expect(namesIn(semanticErrorsOf(program, file, [file.statements[1]]))).toEqual(['second']);
  expect(namesIn(semanticErrorsOf(program, file))).toEqual(['first', 'second']);
});

test("a config's patterns can be matched with no disk", () => {
  const paths = ['/p/src/a.ts', '/p/src/old/a.ts', '/p/vite.config.ts', '/p/a.ts', '/p/SRC/a.ts'];
  const matches = fileMatcherOf('/p', ['src', 'vite.config.*'], ['src/old'], true);
  expect(paths.filter(matches)).toEqual(['/p/src/a.ts', '/p/vite.config.ts']);
});

test('messages name what cannot be found', () => {
  const text = `import { a } from 'gone'; lost; let b: Nowhere.B; namespace N { export type A = 1 } let c: N.Other;`;
  expect(messagesOf(text).map(missingNameIn)).toEqual(['gone', 'lost', 'Nowhere', 'Other']);
});

test('messages name a missing property and its type', () => {
  expect(messagesOf('class A {} A.b; new A().c;').map(missingPropertyIn)).toEqual([
    { property: 'b', type: 'typeof A' },
    { property: 'c', type: 'A' },
  ]);
});

test('messages name the type that a value does not fit', () => {
  const text = 'class A { static a = 1 } class B {} let b: typeof A = B; let c: typeof A = 1; A.d;';
  expect(messagesOf(text).map((message) => isMismatchWith('typeof A', message))).toEqual([true, true, false]);
});

test('messages name the static that does not fit the base class', () => {
  const text = `class A { static a = 1; static f() { return 1 } }
    class B extends A { static a = '' }
    class C extends A { static f() { return '' } }`;
  expect(messagesOf(text).map(staticClashIn)).toEqual([
    { derived: 'B', base: 'A', member: 'a' },
    { derived: 'C', base: 'A', member: 'f' },
  ]);
});
