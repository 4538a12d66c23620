import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Options } from 'prettier';
import { directoryExists, fileExists, readText } from '../../project/disk';
import { foldersAbove } from '../../syntax/paths';

/** What the .editorconfig files above a file say, as Prettier takes it. */
export function editorConfigOptions(path: string): Options {
  const {
    indent_style: style,
    indent_size: size,
    tab_width: tab,
    max_line_length: width,
  } = propertiesFor(path);
  const [indent, tabWidth] = [Number(size), Number(tab)];
  const useTabs = style === 'tab' || (size === 'tab' && style !== 'space');
  const columns = style === 'space' ? indent || tabWidth : tabWidth || indent;
  const printWidth = width === 'off' ? Infinity : Number(width);
  return { useTabs, ...(columns > 0 && { tabWidth: columns }), ...(printWidth > 0 && { printWidth }) };
}

function propertiesFor(path: string): Record<string, string> {
  let properties: Record<string, string> = {};
  for (const folder of foldersAbove(path)) {
    const own = propertiesIn(readText(`${folder}/.editorconfig`) ?? '', posix.relative(folder, path));
    properties = { ...own, ...properties };
    const isRepository = directoryExists(`${folder}/.git`) || fileExists(`${folder}/.git`);
    if (own.root === 'true' || isRepository) break;
  }
  return properties;
}

/** Those of the sections that match, and `root` from above the first section. */
function propertiesIn(text: string, relativePath: string): Record<string, string> {
  const properties = new Map<string, string>();
  let applies = true;
  for (const line of text.split(/\r\n?|\n/)) {
    const glob = /^\s*\[(.+)\]\s*(?:[#;].*)?$/.exec(line)?.[1];
    const [, key, value] = /^\s*(\w+)\s*=\s*([^\s#;]+)/.exec(line) ?? [];
    if (glob) applies = matchesSection(glob, relativePath);
    else if (applies && key && value) properties.set(key.toLowerCase(), value.toLowerCase());
  }
  return Object.fromEntries(properties);
}

function matchesSection(glob: string, relativePath: string): boolean {
  const anchored = glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`;
  // Here `**` crosses folders even within a name, as in `lib/**.js`.
  return picomatch.isMatch(relativePath, anchored.replace(/\*\*(?=[^/])/g, '**/*'), { dot: true });
}
