import { classesIn, namesOf, visibilityOf } from '../syntax/classes';
import { declaredName } from '../syntax/declarations';
import { groupBy } from '../syntax/group-by';
import type { Checkpoint } from '../syntax/model';
import { parse } from '../syntax/parse';
import { foldersAbove, isInside } from '../syntax/paths';
import { ts } from '../syntax/typescript';
import type { Workspace } from '../project/workspace/workspace';
import { existingSingletonOf } from '../patterns/parts/singleton';
import type { AccessorConvention } from '../refactorings/model';

/** Enough for a vote, and few enough for a prompt to wait for. */
const MOST_PARSED = 40;

/** A class with a static that takes nothing, and that is constructed in its own file. */
function mayHoldSingleton(text: string): boolean {
  if (!/\bstatic\b[^\n(=]*\(\s*\)/.test(text)) return false;
  const names = [...text.matchAll(/\bclass\s+([\w$]+)/g)].map(([, name]) => name);
  return [...names, 'this'].some((name) => text.includes(`new ${name}(`));
}

/** How most of the singletons nearest to a file name their accessor. Undefined where there are none. */
export function accessorConventionNear(
  workspace: Workspace,
  path: string,
  checkpoint: Checkpoint,
): AccessorConvention | undefined {
  const folders = [...foldersAbove(path)];
  const distanceOf = (other: string) => folders.filter((folder) => !isInside(folder, other)).length;
  const files = [...workspace.files()]
    .filter((file) => file.kind === 'script' && !file.gitIgnored && !workspace.isTest(file.path))
    .map((file) => ({ file, distance: distanceOf(file.path) }))
    .sort((a, b) => a.distance - b.distance);

  const found: AccessorConvention[] = [];
  let parsed = 0;
  for (const { file } of files) {
    checkpoint();
    const text = file.content().text ?? '';
    if (!mayHoldSingleton(text)) continue;
    found.push(...accessorsIn(parse(file.path, text)));
    if (++parsed === MOST_PARSED) break;
  }
  const votes = [...groupBy(found, ({ name, getter }) => `${getter} ${name}`).values()];
  return votes.toSorted((a, b) => b.length - a.length)[0]?.[0];
}

function accessorsIn(file: ts.SourceFile | undefined): AccessorConvention[] {
  return (file ? classesIn(file) : []).flatMap((node) => {
    const accessor = existingSingletonOf(node)?.accessor;
    const name = accessor && visibilityOf(accessor) === 'public' && declaredName(accessor);
    const [example = 'default'] = namesOf(node);
    // `Logger.getLogger()` is no name for another class's accessor.
    if (!name || name.toLowerCase().endsWith(example.toLowerCase())) return [];
    return { name, getter: ts.isGetAccessor(accessor), example };
  });
}
