import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Checkpoint } from '../../syntax/model';
import type { Definition, FileFacts, Target } from './facts';
import { createLinker, createModuleGuesser, GLOBALS, type Link, type ResolveModule } from './linker';
import { unpackMentions, type Mention } from './mentions';

export interface LinkedMention extends Mention<Link> {
  path: string;
}

interface LinkedFile {
  links: (Link | undefined)[];
  consulted: Set<string>;
  mentions?: LinkedMention[];
}

/** The facts of all files, joined. It lasts while imports lead where they did, and links again only what a change affects. */
export class Codebase {
  files: ReadonlyMap<string, FileFacts> = new Map();
  link: (target: Target, path: string, consulted?: Set<string>) => Link | undefined = () => undefined;

  private readonly linked = new Map<string, LinkedFile>();
  private mentioners?: Map<Definition, string[]>;
  private checkpoint: Checkpoint = () => {};
  private guess: (specifier: string) => string | undefined = () => undefined;
  private readonly modulesOf = memoize((importer: string) =>
    memoize((specifier: string) => this.resolve(specifier, importer)),
  );

  constructor(private readonly resolve: ResolveModule) {}

  readonly moduleOf: ResolveModule = (specifier, importer) =>
    this.modulesOf(importer)(specifier) ?? this.guess(specifier);

  update(files: ReadonlyMap<string, FileFacts>, checkpoint: Checkpoint): void {
    const changed = new Set<string>();
    for (const path of new Set([...this.files.keys(), ...files.keys()])) {
      const [before, after] = [this.files.get(path), files.get(path)];
      if (before !== after) changed.add(path);
      if (before !== after && (before?.isScript || after?.isScript)) changed.add(GLOBALS);
    }
    for (const [path, { consulted }] of this.linked)
      if (overlap(consulted, changed)) this.linked.delete(path);
    this.files = files;
    this.checkpoint = checkpoint;
    this.guess = createModuleGuesser([...files.keys()]);
    this.link = createLinker(files, this.moduleOf);
    this.mentioners = undefined;
  }

  /** Those that lead to a definition in the workspace, in source order. */
  mentionsIn(path: string): LinkedMention[] {
    const file = this.linkedFile(path);
    return (file.mentions ??= unpackMentions(this.files.get(path)!, file.links)
      .filter((mention): mention is Mention<Link> => mention.target !== undefined)
      .map((mention) => Object.assign(mention, { path })));
  }

  mentionsOf(definition: Definition): LinkedMention[] {
    return ((this.mentioners ??= this.findMentioners()).get(definition) ?? []).flatMap(
      (path) => byDefinition(this.mentionsIn(path)).get(definition) ?? [],
    );
  }

  /** The class or function that a mention stands in. */
  ownerOf({ path, unit: { owner } }: LinkedMention): Definition | undefined {
    return owner === undefined ? undefined : this.files.get(path)!.definitions[owner];
  }

  /** A class, then what it extends, as far as the workspace declares that. */
  lineageOf(start: Link): Link[] {
    const lineage: Link[] = [];
    for (
      let link: Link | undefined = start;
      link;
      link = link.definition.base && this.link(link.definition.base, link.path)
    ) {
      const { definition } = link;
      if (lineage.some((known) => known.definition === definition)) break;
      lineage.push(link);
    }
    return lineage;
  }

  private findMentioners(): Map<Definition, string[]> {
    const mentioners = new Map<Definition, string[]>();
    for (const path of this.files.keys())
      for (const link of this.linkedFile(path).links) {
        if (!link) continue;
        const paths = mentioners.get(link.definition);
        if (!paths) mentioners.set(link.definition, [path]);
        else if (paths.at(-1) !== path) paths.push(path);
      }
    return mentioners;
  }

  private linkedFile(path: string): LinkedFile {
    let file = this.linked.get(path);
    if (!file) {
      this.checkpoint();
      const consulted = new Set([path]);
      file = {
        consulted,
        links: this.files.get(path)!.targets.map((target) => this.link(target, path, consulted)),
      };
      this.linked.set(path, file);
    }
    return file;
  }
}

const byDefinition = memoize(
  (mentions: LinkedMention[]) => groupBy(mentions, ({ target }) => target.definition),
  new WeakMap(),
);

function overlap(one: Set<string>, other: Set<string>): boolean {
  if (one.size > other.size) return overlap(other, one);
  for (const item of one) if (other.has(item)) return true;
  return false;
}
