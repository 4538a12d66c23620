import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { subjectOf } from '../../src/analysis/subject';
import { locateClass } from '../../src/engine/locate';
import { openProject } from '../../src/project/project';
import { tsconfig, workspaceAt, writeProject } from '../support/project';

const FILES = {
  'tsconfig.json': tsconfig(),
  'a.ts': 'export class A {}',
  'b.ts': 'export class B {}',
  'uses-a.ts': `import { A } from './a';\nimport { far } from './far';\nexport const a = new A();\nexport const f = far;`,
  'far.ts': 'export const far = 1;',
};

function request(root, className) {
  const project = openProject(workspaceAt(root), () => {});
  const path = `${root}/${className.toLowerCase()}.ts`;
  return subjectOf(project, project.wrap(locateClass(project, { path, className })));
}

const namesIn = ({ program }, root) =>
  program
    .getSourceFiles()
    .flatMap(({ fileName }) => (fileName.startsWith(root) ? fileName.slice(root.length + 1) : []));

test("a subject's class, program and checker are those of one ts-morph project", () => {
  const { declaration, node, program, checker } = request(writeProject(FILES), 'A');
  expect(declaration.compilerNode).toBe(node);
  expect(declaration.getProject().getProgram().compilerObject).toBe(program);
  expect(declaration.getProject().getTypeChecker().compilerObject).toBe(checker);
  expect(declaration.findReferencesAsNodes().map((name) => name.getParent().getText())).toContain('new A()');
});

test('the project holds only what the request needs, whatever came before', () => {
  const root = writeProject(FILES);
  expect(namesIn(request(root, 'A'), root)).toEqual(['a.ts', 'uses-a.ts']);
  expect(namesIn(request(root, 'B'), root)).toEqual(['b.ts']);
});

test('a tree outlives a request until its file changes', () => {
  const root = writeProject(FILES);
  const first = request(root, 'A');
  expect(request(root, 'A').node).toBe(first.node);
  writeFileSync(`${root}/a.ts`, 'export class A { b = 1 }');
  expect(request(root, 'A').node.members).toHaveLength(1);
});

test('imports are resolved anew when only the configuration changed', () => {
  const config = (path) => tsconfig({ paths: { alias: [path] } });
  const root = writeProject({
    'tsconfig.json': config('./a.ts'),
    'a.ts': `import { B } from './b';\nimport type { Value } from 'alias';\nexport class A extends B { value!: Value }`,
    'b.ts': 'export class B {}\nexport type Value = number;',
  });
  const typeOfValue = () => request(root, 'A').declaration.getPropertyOrThrow('value').getType();
  expect(typeOfValue().isNumber()).toBe(false);
  writeFileSync(`${root}/tsconfig.json`, config('./b.ts'));
  expect(typeOfValue().isNumber()).toBe(true);
});

test('a library that one file refers to is gone in the next request', () => {
  const root = writeProject({ ...FILES, 'a.ts': '/// <reference lib="scripthost" />\nexport class A {}' });
  const hasLibrary = ({ program }) =>
    program.getSourceFiles().some(({ fileName }) => /scripthost/.test(fileName));
  expect(hasLibrary(request(root, 'A'))).toBe(true);
  expect(hasLibrary(request(root, 'B'))).toBe(false);
});

test('a component and a script of the same name are two files', () => {
  const use = `import { A } from './a';\nnew A();`;
  const root = writeProject({ ...FILES, 'c.vue': `<script lang="ts">${use}</script>`, 'c.vue.ts': use });
  expect(request(root, 'A').constructions).toHaveLength(3);
});
