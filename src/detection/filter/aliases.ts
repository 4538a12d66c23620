import { stemOf } from '../../source/project/imports';
import { matchesIn, NAME } from './search';
import type { Sketch } from './sketch';

const NAME_LIST = /(?:import|export)[\w$\s,]*\{([^{}]*)\}/g;
const RENAMED = new RegExp(`(${NAME}) as (?=[A-Z_$]|default)(${NAME})\\s*(?:,|$)`, 'g');
const CONSTANT = /const ([A-Z][\w$]*) = (?:[\w$]+\.)*([A-Z][\w$]*)[;\r\n]/g;
const DEFAULT_IMPORT = new RegExp(`import (${NAME})(?:\\s*,[^'";]*|\\s+)from\\s*['"]([^'"\\n]+)`, 'g');
const REQUIRED = new RegExp(
  `(?:require|import)\\((?<=(?:(${NAME})|\\{([^{}]*)\\})\\s*=\\s*(?:\\w+\\(|await )?\\w+\\()['"]([^'"\\n]+)['"]\\)(?:\\.(${NAME}))?`,
  'g',
);

/** The other names under which a file may construct or pass on a class: [theirs, ours]. A whole module goes by `/stem`. */
export function aliasesIn({ text, code, constructions }: Sketch): [string, string][] {
  const lists = matchesIn(code, NAME_LIST).flatMap(({ 1: list = '' }) => (list.includes(' as ') ? list : []));
  const aliases = matchesIn(lists.join(), RENAMED).map((match): [string, string] => [match[1]!, match[2]!]);
  if (constructions.length === 0) return aliases;
  for (const [, name = '', specifier = ''] of matchesIn(text, DEFAULT_IMPORT))
    aliases.push([`/${stemOf(specifier)}`, name]);
  for (const [, name, list = '', specifier = '', member] of matchesIn(text, REQUIRED)) {
    if (name) aliases.push([member ?? `/${stemOf(specifier)}`, name], [`/${stemOf(specifier)}`, 'default']);
    for (const [, theirs = '', ours = ''] of list.matchAll(/(\S+)\s*:\s*([^\s,]+)/g))
      aliases.push([theirs, ours]);
  }
  for (const [, ours = '', theirs = ''] of matchesIn(code, CONSTANT)) aliases.push([theirs, ours]);
  return aliases;
}
