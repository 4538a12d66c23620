// A graph in the languages that other tools draw. Names come from the user's code, so they only ever stand in labels.
import type { Graph } from '../patterns/model';

export function toMermaid({ nodes, edges }: Graph): string {
  const idOf = shortIds(nodes);
  const label = (name: string) =>
    `"${name.replace(/[^\p{L}\p{N} ./-]/gu, (sign) => `#${sign.codePointAt(0)};`)}"`;
  const arrows = { load: '==>', construction: '-->', call: '-.->' };
  return [
    'flowchart LR',
    ...nodes.map(
      ({ id, name, pattern }) => `  ${idOf(id)}${pattern ? `([${label(name)}])` : `[${label(name)}]`}`,
    ),
    ...edges.map(({ from, to, when }) => `  ${idOf(from)} ${arrows[when]}|${when}| ${idOf(to)}`),
  ].join('\n');
}

export function toDot({ nodes, edges }: Graph): string {
  const idOf = shortIds(nodes);
  const label = (name: string) =>
    `"${name.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replace(/\s/g, ' ')}"`;
  const styles = { load: 'bold', construction: 'solid', call: 'dashed' };
  return [
    'digraph {',
    '  rankdir=LR;',
    ...nodes.map(
      ({ id, name, pattern }) =>
        `  ${idOf(id)} [label=${label(name)}, shape=${pattern ? 'ellipse' : 'box'}];`,
    ),
    ...edges.map(
      ({ from, to, when }) => `  ${idOf(from)} -> ${idOf(to)} [label=${when}, style=${styles[when]}];`,
    ),
    '}',
  ].join('\n');
}

function shortIds(nodes: Graph['nodes']): (id: string) => string {
  const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
  return (id) => `n${indexes.get(id)}`;
}
