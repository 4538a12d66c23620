import type { Place } from '../../syntax/model';
import { offsetsOfWord } from '../../syntax/names';
import { placeIn } from '../../syntax/positions';
import { alternativeEntries } from '../packages';
import type { Project } from '../project';
import type { Trace } from './trace';

/** React Native's bundler reads `./store` as `store.ios.ts` before `store.ts`. */
const PLATFORMS = ['ios', 'android', 'native', 'web', 'windows', 'macos'];
const ENDING = new RegExp(`(?:\\.(?:${PLATFORMS.join('|')}))?\\.[cm]?[jt]sx?$`);

/**
 * Where a name stands for something else in a module that, on another platform, takes the place of one that exports
 * the traced declaration. The compiler sees only one of the two, so the same callers run against code that is unchanged.
 */
export function platformTwinsOf(project: Project, { carriers, names }: Trace, name: string): Place[] {
  const twins = new Set([...carriers.keys()].flatMap((path) => alternativesTo(project, path)));
  return [...twins].flatMap((path) => {
    const file = project.workspace.file(path);
    if (names.has(path) || file?.kind !== 'script' || file.gitIgnored) return [];
    const text = file.content().text ?? '';
    const [start] = offsetsOfWord(text, name);
    return start === undefined ? [] : placeIn(path, text, { start, end: start + name.length });
  });
}

function alternativesTo(project: Project, path: string): string[] {
  const sourceAt = (file: string) => project.sourceAt(file) ?? [];
  const stem = path.replace(ENDING, '');
  const bySuffix = [stem, ...PLATFORMS.map((platform) => `${stem}.${platform}`)].flatMap(sourceAt);
  const [owner] = project.packages.above(path);
  const byManifest = (owner ? alternativeEntries(owner) : [])
    .map((files) => files.flatMap(sourceAt))
    .filter((files) => files.includes(path));
  return [...bySuffix, ...byManifest.flat()];
}
