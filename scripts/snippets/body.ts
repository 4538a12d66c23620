/** Turns code into the lines of a snippet: each of `names`, then each TODO comment, is a tab stop. */
export function toBody(code: string, names: string[]): string[] {
  const stops = [...names, ...(code.match(/\/\/ TODO.*/g) ?? [])];
  const unused = stops.find((stop) => !new RegExp(occurrence(stop)).test(code));
  if (unused) throw new Error(`The tab stop "${unused}" is not in the skeleton`);

  const special = new RegExp([...stops.map(occurrence), String.raw`[$\\]`].join('|'), 'g');
  return code
    .trimEnd()
    .replace(special, (text) =>
      stops.includes(text) ? `\${${stops.indexOf(text) + 1}:${text}}` : `\\${text}`,
    )
    .replace(/^(?: {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))
    .concat('\n')
    .split('\n');
}

/** A capitalised name is also found inside longer ones, so that `createShape` follows `Shape`. */
function occurrence(stop: string): string {
  const literal = stop.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return /^[A-Z]/.test(stop) ? `${literal}(?![a-z])` : `(?<!\\w)${literal}(?!\\w)`;
}
