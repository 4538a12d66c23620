// The manual's tables, from the descriptors.
import { CONVERSIONS } from '../../src/refactorings/all';
import { optionsOf } from '../../src/refactorings/descriptor';
import { CONVERSION_NAMES, DESCRIPTORS } from '../../src/refactorings/descriptors';
import { FIX_NOTES } from '../../src/refactorings/fixes/notes';
import { COMMON_NOTES } from '../../src/refactorings/notes';
import { describeType } from '../../src/refactorings/options';
import type { NoteCatalog } from '../../src/refactorings/refactoring';
import { RULES } from '../../src/rules/all';

const code = (text: string) => `\`${text}\``;

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function notesSection(title: string, { warnings = {}, refusals = {} }: NoteCatalog): string {
  const tables = Object.entries({ Warning: warnings, Refusal: refusals })
    .filter(([, notes]) => Object.keys(notes).length > 0)
    .map(([kind, notes]) =>
      table(
        [kind, 'Meaning', 'Remedy'],
        Object.entries(notes).map(([name, texts]) => [code(name), ...texts]),
      ),
    );
  return [`## ${title}`, ...tables].join('\n\n');
}

export const TABLES: Record<string, () => string> = {
  conversions: () =>
    table(
      ['Title', 'Command', 'Code action kind, and `conversion` in the API'],
      CONVERSION_NAMES.map((name) => [DESCRIPTORS[name].title, code(DESCRIPTORS[name].command), code(name)]),
    ),

  options: () =>
    table(
      ['For', 'Option', 'Value', 'Default', 'Meaning'],
      CONVERSION_NAMES.flatMap((conversion) =>
        optionsOf(DESCRIPTORS[conversion]).map(([name, { type, setting, byDefault, meaning }]) => [
          conversion,
          code(name),
          describeType(type),
          setting ? `the setting ${code(setting)}` : byDefault,
          meaning,
        ]),
      ),
    ),

  findings: () =>
    table(
      ['Code', 'Severity', 'Fault', 'Fix'],
      RULES.map((rule) => [code(rule.code), rule.severity, rule.meaning, rule.fix?.title ?? 'None']),
    ),

  'warnings and refusals': () =>
    [
      notesSection('Any conversion', COMMON_NOTES),
      ...CONVERSION_NAMES.flatMap((name) => {
        const { notes } = CONVERSIONS[name];
        return notes ? notesSection(DESCRIPTORS[name].title, notes) : [];
      }),
      notesSection('Fixes', FIX_NOTES),
    ].join('\n\n'),
};
