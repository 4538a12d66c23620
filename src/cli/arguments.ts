import { parseArgs } from 'node:util';
import { CommandError, type Command, type Flag, type Invocation } from './command';

export const PROGRAM = 'pattern-refactor';

export function parseInvocation(name: string, command: Command, args: string[]): Invocation {
  const misuse = (message: string) => new CommandError(`${message} See \`${PROGRAM} ${name} --help\`.`);
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, about]) => [
      flag,
      { type: valueOf(about) ? 'string' : 'boolean' } as const,
    ]),
  );
  // Not strict: the messages below name the cause better than the library's.
  const { tokens, positionals: operands } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Invocation['flags'] = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value, inlineValue } = token;
    const flag = token.name.replace(/^no-/, '');
    const about = Object.hasOwn(command.flags, flag) ? command.flags[flag] : undefined;
    const wanted = about && valueOf(about);
    if (!about || (wanted && flag !== token.name)) throw misuse(`${name} has no option ${rawName}.`);
    if (!wanted && value !== undefined) throw misuse(`${rawName} takes no value.`);
    if (wanted && (!value || (!inlineValue && value.startsWith('--'))))
      throw misuse(`${rawName} needs ${wanted}.`);
    if (about.choices && !about.choices.includes(value!))
      throw misuse(`${rawName} takes ${wanted}, not "${value}".`);
    flags[flag] = value ?? flag === token.name;
  }

  const missing = command.operands.slice(operands.length).filter((operand) => !operand.startsWith('['));
  if (missing.length > 0) throw misuse(`${name} needs ${missing.join(' ')}.`);
  const extra = operands[command.operands.length];
  if (extra !== undefined)
    throw misuse(`${name} takes ${command.operands.join(' ')}, so "${extra}" is one too many.`);
  return { operands, flags };
}

function valueOf({ value, choices }: Flag): string | undefined {
  return choices?.join('|') ?? value;
}

export function generalHelp(commands: Record<string, Command>): string {
  return [
    `Usage: ${PROGRAM} COMMAND [options]`,
    columns(
      Object.entries(commands).map(([name, { operands, summary }]) => [
        [name, ...operands].join(' '),
        summary,
      ]),
    ),
    columns([
      ['--help', 'This text; after a command, its options'],
      ['--version', 'The version'],
    ]),
    'Exit status: 0 for success, 1 for an error or warning finding or a refusal, 2 for bad usage or a failure.',
  ].join('\n\n');
}

export function helpFor(name: string, { summary, operands, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, about]): [string, string] => [
    `--${flag} ${valueOf(about) ?? ''}`,
    about.meaning,
  ]);
  return [`Usage: ${PROGRAM} ${name} ${operands.join(' ')} [options]`, `${summary}.`, columns(rows)].join(
    '\n\n',
  );
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows
    .map(
      ([left, right]) => `  ${left.padEnd(width)}  ${right.replaceAll('\n', `\n${' '.repeat(width + 4)}`)}`,
    )
    .join('\n');
}
