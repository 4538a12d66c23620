import { readFileSync } from 'node:fs';
import { decode } from '../project/workspace/decode';
import { optionsOf, type OptionDescriptor, type OptionType } from '../refactorings/descriptor';
import { CONVERSION_NAMES, DESCRIPTORS } from '../refactorings/descriptors';
import type { Options, Conversion } from '../refactorings/model';
import { ALL_OPTIONS, defaultsFrom, optionErrors } from '../refactorings/options';
import { count } from '../syntax/count';
import { groupBy } from '../syntax/group-by';
import type { LineColumn } from '../syntax/model';
import { isInside } from '../syntax/paths';
import { CommandError, EXIT, type Command, type Flag, type Invocation } from './command';
import { diffOf, versionsOf } from './file-versions';
import { noteLines, print, relativePath, tell } from './terminal';
import { existingPath, FolderWorkspace, projectAround } from './workspace';
import { writeAll } from './write-files';

const flagName = (option: string) => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const convert: Command = {
  summary: `Print a conversion as a diff, or write it. CONVERSION is one of ${CONVERSION_NAMES.join(', ')}`,
  operands: ['FILE', 'CLASS', 'CONVERSION'],
  flags: {
    write: { meaning: 'Change the files, all or none' },
    line: { value: 'NUMBER', meaning: 'A line of the class, where the file has several of its name' },
    workspace: {
      value: 'FOLDER',
      meaning: "Where to look for callers. Default: the file's repository or project",
    },
    ...Object.fromEntries([...ALL_OPTIONS].map(([name, option]) => [flagName(name), flagFor(name, option)])),
  },

  async run({ operands, flags }) {
    const [file, className, conversion] = operands as [string, string, Conversion];
    if (!CONVERSION_NAMES.includes(conversion))
      throw new CommandError(`There is no conversion "${conversion}". Use ${CONVERSION_NAMES.join(', ')}.`);
    const options = optionsFrom(flags);
    const path = existingPath(file, 'file');
    const workspace = new FolderWorkspace((flags.workspace as string | undefined) ?? projectAround(path));
    if (!isInside(workspace.root, path))
      throw new CommandError(`${file} is not in the workspace ${workspace.root}.`);
    const defaults = defaultsFrom(conversion, (setting) => workspace.setting(`patternRefactor.${setting}`));
    const request = { path, className, position: positionIn(path, flags), conversion, options, defaults };
    const { plan } = await workspace.call(`Converting ${className}`, 'plan', {
      state: workspace.state,
      request,
    });

    if (plan.status === 'refused') {
      for (const reason of plan.reasons) tell(noteLines('error', reason));
      return EXIT.faults;
    }
    const files = plan.changes.map(versionsOf);
    if (flags.write) writeAll(files);
    else for (const versions of files) print(diffOf(versions, relativePath(workspace.root, versions.path)));
    for (const warning of plan.warnings) tell(noteLines('warning', warning));
    if (flags.write) tell(`Changed ${count(files.length, 'file')}.`);
    return EXIT.success;
  },
};

function flagFor(name: string, { type }: OptionDescriptor): Flag {
  const takers = CONVERSION_NAMES.flatMap((conversion) =>
    optionsOf(DESCRIPTORS[conversion]).flatMap(([taken, { meaning }]) =>
      taken === name ? [{ conversion, meaning }] : [],
    ),
  );
  const meaning = [...groupBy(takers, (taker) => taker.meaning)]
    .map(
      ([text, group]) =>
        `${group.map(({ conversion }) => conversion).join(', ')}: ${text.replaceAll('`', '')}`,
    )
    .join('\n');
  if (type.kind === 'choice') return { choices: type.choices, meaning };
  return {
    value: { flag: undefined, count: 'NUMBER', identifier: 'NAME', name: 'NAME', names: 'NAME,...' }[
      type.kind
    ],
    meaning,
  };
}

function optionsFrom(flags: Invocation['flags']): Options {
  const options = Object.fromEntries(
    [...ALL_OPTIONS].flatMap(([name, { type }]) => {
      const value = flags[flagName(name)];
      return value === undefined ? [] : [[name, typeof value === 'string' ? valueFrom(value, type) : value]];
    }),
  ) as Options;
  const [error] = optionErrors(options);
  if (error) throw new CommandError(error.message);
  return options;
}

function valueFrom(text: string, { kind }: OptionType): unknown {
  if (kind === 'names') return text.split(',').map((name) => name.trim());
  return kind === 'count' && /^\d+$/.test(text) ? Number(text) : text;
}

function positionIn(path: string, { line }: Invocation['flags']): LineColumn | undefined {
  if (typeof line !== 'string') return undefined;
  if (!/^[1-9]\d*$/.test(line)) throw new CommandError(`--line takes a number from 1, not "${line}".`);
  const index = Number(line) - 1;
  const text = decode(readFileSync(path)).text.split(/\r\n?|\n/)[index] ?? '';
  return { line: index, character: text.length - text.trimStart().length };
}
