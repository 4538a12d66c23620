import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { graphlib } from '@dagrejs/dagre';
import ts from 'typescript';
import { root } from './paths.mjs';

const targetOf = (path, specifier) => `${join(dirname(path), specifier)}.ts`;

function findCycles() {
  const graph = new graphlib.Graph();
  for (const name of readdirSync(join(root, 'src'), { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    const path = join(root, 'src', name);
    for (const { fileName } of ts.preProcessFile(readFileSync(path, 'utf8')).importedFiles)
      if (fileName.startsWith('.')) graph.setEdge(path, targetOf(path, fileName));
  }
  return graphlib.alg.findCycles(graph);
}

let cycles;

/** An ESLint rule. The published ones pass over imports of types, which tangle files just as much. */
export const noImportCycle = {
  create(context) {
    const cycle = (cycles ??= findCycles()).find((paths) => paths.includes(context.filename));
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
        if (cycle?.includes(targetOf(context.filename, node.source.value)))
          context.report({ node, message: 'This import leads back to this file.' });
      },
    };
  },
};
