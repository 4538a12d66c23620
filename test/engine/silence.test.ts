import { expect, it } from 'vitest';
import { checkFile } from '../../src/engine/scan/check-file';
import { silencingEdit } from '../../src/engine/silence';
import { applyEdits } from '../../src/syntax/text-edits';

const BUS = 'class Bus { static #one; static get() { return (Bus.#one ??= new Bus()); } }\n';
const DIRECTIVE = 'pattern-refactor-disable-next-line';

const bypassesIn = (path, text) =>
  checkFile(path, text).flatMap(({ findings }) => findings.filter(({ code }) => code === 'bypassed'));

function editFor(path, text) {
  const [{ place }] = bypassesIn(path, text);
  return silencingEdit(path, text, place.start, 'bypassed');
}

it.each([
  ['/a.js', '{\n\tnew Bus();\n}', `{\n\t// ${DIRECTIVE} bypassed\n\tnew Bus();\n}`],
  ['/a.js', 'f(\r\n  new Bus(),\r\n);', `f(\r\n  // ${DIRECTIVE} bypassed\r\n  new Bus(),\r\n);`],
  ['/a.js', `// ${DIRECTIVE} other -- why\nnew Bus();`, `// ${DIRECTIVE} bypassed, other -- why\nnew Bus();`],
  ['/a.jsx', '<p>\n  {new Bus()}\n</p>;', `<p>\n  {/* ${DIRECTIVE} bypassed */}\n  {new Bus()}\n</p>;`],
])('silences the finding in %s with %j', (path, code, expected) => {
  const silenced = applyEdits(BUS + code, [editFor(path, BUS + code)]);
  expect(silenced).toBe(BUS + expected);
  expect(bypassesIn(path, silenced)).toEqual([]);
});

it.each([
  ['/a.js', `${BUS}\`text\n\${new Bus()}\`;`],
  ['/a.vue', `<script>${BUS.trim()} new Bus();</script>`],
])('writes no comment into the text or markup of %s', (path, text) => {
  expect(editFor(path, text)).toBeUndefined();
});
