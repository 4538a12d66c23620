import type { DetectedPattern } from '../patterns/model';
import { count } from '../syntax/count';
import { EXIT, type Command } from './command';
import { patternJson, toJson } from './json';
import { placeText, print, tell } from './terminal';
import { FolderWorkspace } from './workspace';

export const scan: Command = {
  summary: 'List the singletons and other patterns',
  operands: ['[FOLDER]'],
  flags: { format: { choices: ['text', 'json'], meaning: 'Default: text' } },

  async run({ operands: [folder], flags }) {
    const workspace = new FolderWorkspace(folder);
    const patterns = await workspace.findPatterns();
    if (flags.format === 'json') print(toJson(patterns.map((found) => patternJson(workspace.root, found))));
    else if (patterns.length > 0) print(patterns.map(patternLine).join('\n'));
    else tell(`No patterns in ${workspace.root}.`);
    return EXIT.success;
  },
};

function patternLine({ pattern, form, name, place, users = 0, findings }: DetectedPattern): string {
  const codes = new Set(findings.map(({ code }) => code));
  return `${placeText(place)}: ${pattern} ${name} (${[form, count(users, 'user'), ...codes].join(', ')})`;
}
