import { stemOf } from '../../source/project/imports';
import { matchesIn, NAME } from './search';
import type { Sketch } from './sketch';

const RENAMED = new RegExp(`as (?=[A-Z_$]|default)(?<=(${NAME}) as )(${NAME})\\s*[,}]`, 'g');
const CONSTANT = /const ([A-Z][\w$]*) = (?:[\w$]+\.)*([A-Z][\w$]*)[;\r\n]/g;
const DEFAULT_IMPORT = new RegExp(`import (${NAME})(?:\\s*,[^'";]*|\\s+)from\\s*['"]([^'"\\n]+)`, 'g');
const REQUIRED = new RegExp(
  `(?:require|import)\\((?<=(?:(${NAME})|\\{([^{}]*)\\})\\s*=\\s*(?:\\w+\\(|await )?\\w+\\()['"]([^'"\\n]+)['"]\\)(?:\\.(${NAME}))?`,
  'g',
);

/** The other names under which a file may construct or pass on a class: [theirs, ours]. A whole module goes by `/stem`. */
export function aliasesIn({ text, code, constructions }: Sketch): [string, string][] {
  const aliases = matchesIn(code, RENAMED).map((match): [string, string] => [match[1]!, match[2]!]);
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
