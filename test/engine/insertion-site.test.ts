import { expect, it } from 'vitest';
import { insertionSite } from '../../src/engine/insertion-site';

/** The text with NEW inserted for a cursor at `|`. */
function insert(marked, path = '/a.ts') {
  const text = marked.replace('|', '');
  const { offset, before, after } = insertionSite(path, text, marked.indexOf('|'));
  return `${text.slice(0, offset)}${before}NEW${after}${text.slice(offset)}`;
}

it.each([
  ['an empty file', '|', 'NEW\n'],
  ['a method', 'class A {\n  ru|n() {}\n}\nlet b;\n', 'class A {\n  run() {}\n}\n\nNEW\n\nlet b;\n'],
  ['a blank line', 'let a;\n|\nlet b;\n', 'let a;\n\nNEW\n\nlet b;\n'],
  ['the first line', '|\nlet b;\n', 'NEW\n\nlet b;\n'],
  ['a last line with no end', 'a\n  .b|()', 'a\n  .b()\n\nNEW\n'],
  ['a shared line', 'a|(); b(\n); // why\n\nc();', 'a(); b(\n); // why\n\nNEW\n\nc();'],
  ['a doc comment', '/**\n|\n */\nclass A {}\n', '/**\n\n */\nclass A {}\n\nNEW\n'],
  ['line comments', '// a|\n// b\nlet c;\n', '// a\n// b\nlet c;\n\nNEW\n'],
  ['a comment by itself', '// a|\n\nlet c;\n', '// a\n\nNEW\n\nlet c;\n'],
  ['a template', 'a = `\n|\n`;\n', 'a = `\n\n`;\n\nNEW\n'],
  ['an overload', 'function f|();\nfunction f() {}\n', 'function f();\nfunction f() {}\n\nNEW\n'],
  ['the space above a directive', "|\n'use client';\n", "\n'use client';\n\nNEW\n"],
  ['a file with CRLF', 'a|();\r\n\r\nb();\r\n', 'a();\n\nNEW\r\n\r\nb();\r\n'],
])('finds room from %s', (_, marked, expected) => {
  expect(insert(marked)).toBe(expected);
});

it.each([
  ['<script>\n  let a|;\n</script>', '<script>\n  let a;\n\n  NEW\n</script>'],
  ['<script>a|()</script>', '<script>a()\n\nNEW\n</script>'],
  ['<p>|</p>\n<script>\nlet a;\n</script>', '<p></p>\n<script>\nlet a;\n\nNEW\n</script>'],
  ['<script></script>\n<p>|</p>', '<script>\nNEW\n</script>\n<p></p>'],
])('stays in the script of %j', (marked, expected) => {
  expect(insert(marked, '/a.svelte')).toBe(expected);
});

it.each([
  ['/a.js', "const fs = require('fs');", { scope: 'commonjs' }],
  ['/a.js', "import 'x'; require('fs');", { scope: 'module' }],
  ['/a.vue', '<script setup lang="ts"></script>', { scope: 'component-instance', language: 'typescript' }],
  ['/a.vue', '<script></script>', { scope: 'module', language: 'javascript' }],
  ['/a.svelte', '<script></script>', { scope: 'component-instance' }],
  ['/a.svelte', '<script context="module"></script>', { scope: 'module' }],
])('knows what %s with %s can hold', (path, text, expected) => {
  expect(insertionSite(path, text, 0)).toMatchObject(expected);
});

it('finds no place in a component with no script', () => {
  expect(insertionSite('/a.vue', '<template></template>', 3)).toBeUndefined();
});
