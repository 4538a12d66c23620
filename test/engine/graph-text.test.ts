import { expect, test } from 'vitest';
import { toDot, toMermaid } from '../../src/engine/graph-text';

const graph = {
  nodes: [
    { id: 'end', name: 'a"]; <b>\\\n&.ts' },
    { id: 'x y', name: 'Größe', pattern: 'singleton' },
  ],
  edges: [{ from: 'end', to: 'x y', when: 'load' }],
};

test('names stay text in Mermaid', () => {
  expect(toMermaid(graph).split('\n')).toEqual([
    'flowchart LR',
    '  n0["a#34;#93;#59; #60;b#62;#92;#10;#38;.ts"]',
    '  n1(["Größe"])',
    '  n0 ==>|load| n1',
  ]);
});

test('names stay text in DOT', () => {
  expect(toDot(graph)).toContain('n0 [label="a\\"]; <b>\\\\ &amp;.ts", shape=box];');
});
