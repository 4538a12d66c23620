import { posix } from 'node:path';
import type { Note } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { startOfFile } from '../../syntax/positions';
import { noteAt } from '../../syntax/notes';
import { MAX_NESTING, pathOf } from '../../syntax/parse';
import { namedSubpaths } from '../../project/packages';
import type { Project } from '../../project/project';
import type { Trace } from '../../project/uses/trace';
import { anchorOf, isAbstract, staticMember } from '../../syntax/classes';
import { platformTwinsOf } from '../../project/uses/platform-twins';
import { unseenUses, type UnseenUse } from '../../project/uses/unseen';
import { MAX_FILE_BYTES } from '../../project/workspace/file';
import { isLeftToTests, type Subject } from '../../analysis/subject';
import type { ConstructorAccess } from '../construction/constructor-access';
import { displayName } from '../writing/member-names';
import { strayWarnings } from './strays';

/** The code that a conversion concerns but cannot reach: templates, skipped files, subclasses, other packages. */
export function reachWarnings(subject: Subject, accessor: string, access: ConstructorAccess): Note[] {
  const { name, descendants, concessions, node } = subject;
  const breaks =
    access.visibility === 'public' || subject.style.javascript
      ? 'is not rewritten'
      : 'can no longer construct it';
  const heirs = descendants.filter(
    (descendant) =>
      !staticMember(descendant.node, accessor) && !isLeftToTests(subject, pathOf(descendant.node)),
  );
  const subclasses = heirs.slice(0, 1).map(({ node: subclass }) => {
    const others = heirs.length > 1 ? ` This holds for ${heirs.length} subclasses.` : '';
    const sub = displayName(subclass);
    const apart = isAbstract(subclass) ? '' : `, and new ${sub}() still makes an object of its own`;
    return noteAt(
      anchorOf(subclass),
      'subclass',
      `${sub}.${accessor}() will give an instance of ${name}${apart}.${others}`,
    );
  });
  const exposed = `The state of ${name} has to be public: this project's tsconfig allows this class no private static.`;
  return [
    ...unseenWarnings(subject, `${name}.${accessor}()`),
    ...strayWarnings(subject, `${name}.${accessor}()`),
    ...subclasses,
    ...twinWarnings(subject, `See that its ${name} has ${accessor}() too.`),
    ...publicApiWarnings(subject, `Code outside this workspace that calls new ${name}() ${breaks}.`),
    ...(concessions.publicState ? [noteAt(anchorOf(node), 'replaceable', exposed)] : []),
  ];
}

export function twinWarnings({ project, traced, name }: Subject, remedy: string): Note[] {
  return platformTwinsOf(project, traced, name).map((place) => ({
    code: 'platform-twin',
    message: `On some platforms, callers get ${name} from ${posix.basename(place.path)}, which is not converted. ${remedy}`,
    place,
  }));
}

/** With `statics`, it is their uses that count, not constructions. */
export function unseenWarnings(
  subject: Subject,
  replacement: string | ((path: string) => string),
  statics?: string[],
): Note[] {
  const { name, project, traced } = subject;
  const unseen = statics ? unseenUses(project, traced, name, statics) : subject.unseen;
  const verb = statics ? 'use' : 'construct';
  const warnings = unseen.map(({ why, place }): Note => {
    const file = posix.basename(place.path);
    const skipped = (cause: string) =>
      ['skipped-file', `${file} may use ${name}, but was skipped: ${cause}. Check it by hand.`] as const;
    const notes: Record<UnseenUse['why'], readonly [string, string]> = {
      template: [
        'template-construction',
        `${file} may ${verb} ${name} outside a script that can be rewritten. Change it to ${typeof replacement === 'string' ? replacement : replacement(place.path)} by hand.`,
      ],
      'unresolved-import': [
        'unresolved-import',
        `${file} may ${verb} ${name} through an import that does not resolve. Change it by hand or, if that is an alias, add it to paths in tsconfig.json or jsconfig.json.`,
      ],
      'too-large': skipped(`it is over ${MAX_FILE_BYTES / 2 ** 20} MB`),
      'too-deep': skipped(`it nests more than ${MAX_NESTING} levels deep`),
      unreadable: skipped('it cannot be read'),
      ignored: skipped('git ignores its folder, which is named like build output'),
    };
    const [code, message] = notes[why];
    return { code, message, place };
  });
  return [...warnings, ...configWarnings(subject)];
}

/** The malformed configs of the files that name the class: an alias in one may have been lost. */
function configWarnings({ project, name }: Subject): Note[] {
  const naming = [...project.workspace.files()].filter((file) => hasWord(file.content().text ?? '', name));
  const configs = new Set(naming.flatMap(({ path }) => project.configs.allOf(path)));
  return [...configs].flatMap(({ path, problem }) => {
    const message = `${posix.basename(path)} is malformed, and only the rest of it was used. ${problem} Correct it, or check the callers of ${name} by hand.`;
    return problem ? { code: 'bad-config', message, place: startOfFile(path) } : [];
  });
}

export function publicApiWarnings(
  { project, node, name, meanings, traced }: Subject,
  consequence: string,
): Note[] {
  const isOffered = publicEntriesOf(project, traced).some((path) =>
    meanings.exportsOf(project.syntaxOf(path)!).includes(node),
  );
  const [owner] = project.packages.above(pathOf(node));
  return isOffered
    ? [
        noteAt(
          anchorOf(node),
          'public-api',
          `${name} is public API of the package ${owner!.name}. ${consequence}`,
        ),
      ]
    : [];
}

/** The entry points of a published package that may export a declaration. */
export function publicEntriesOf(project: Project, { home, carriers }: Trace): string[] {
  const [owner] = project.packages.above(pathOf(home));
  if (!owner?.name || owner.manifest.private === true) return [];
  return namedSubpaths(owner)
    .flatMap((subpath) => project.entryOf(owner, subpath) ?? [])
    .filter((path) => carriers.has(path));
}
