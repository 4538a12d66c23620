import { toDot, toMermaid } from '../engine/graph-text';
import { EXIT, type Command } from './command';
import { graphJson, toJson } from './json';
import { print } from './terminal';
import { FolderWorkspace } from './workspace';

export const graph: Command = {
  summary: 'Print who uses which shared instance',
  operands: ['[FOLDER]'],
  flags: { format: { choices: ['mermaid', 'dot', 'json'], meaning: 'Default: mermaid' } },

  async run({ operands: [folder], flags: { format } }) {
    const workspace = new FolderWorkspace(folder);
    const found = await workspace.call('Scanning', 'findGraph', workspace.scanJob);
    if (format === 'json') print(toJson(graphJson(workspace.root, found)));
    else print(format === 'dot' ? toDot(found) : toMermaid(found));
    return EXIT.success;
  },
};
