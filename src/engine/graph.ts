import { partsOf, productionUsesOf, type InstanceUse } from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { LinkedMention } from '../patterns/join/codebase';
import { placeOfDefinition, type Entry } from '../patterns/join/entries';
import type { Definition } from '../patterns/join/facts';
import { SHARED_PATTERNS, type Graph } from '../patterns/model';
import { startOfFile } from '../syntax/positions';
import { userOf } from './usages';

type GraphNode = Graph['nodes'][number];

/** Who uses which shared instance in production code, and when. An edge has the place of its first use. */
export function findGraph(survey: Survey): Graph {
  const nodes = new Map<Definition | string, GraphNode>();
  const ids = new Set<string>();
  function add(key: Definition | string, node: Omit<GraphNode, 'id'>): GraphNode {
    const plain = `${node.place.path}#${typeof key === 'string' ? '' : node.name}`;
    const id = ids.has(plain) ? `${plain}@${node.place.start}` : plain;
    ids.add(id);
    return nodes.set(key, { id, ...node }).get(key)!;
  }

  const entries = survey.entries.filter(({ pattern }) => SHARED_PATTERNS.includes(pattern));
  for (const { definition, name, pattern, place } of entries)
    if (!nodes.has(definition)) add(definition, { name, pattern, place });
  // What an accessor function or a wrapper class uses, the instance uses.
  const wholes = new Map(
    entries.flatMap((entry) => partsOf(survey, entry).map((part) => [part, entry.definition])),
  );

  function userNodeOf(mention: LinkedMention): GraphNode {
    const owner = survey.codebase.ownerOf(mention);
    const known = nodes.get(owner ?? mention.path) ?? nodes.get(wholes.get(owner!)!);
    const place = owner ? placeOfDefinition(mention.path, owner) : startOfFile(mention.path);
    return known ?? add(owner ?? mention.path, { name: userOf(survey, mention), place });
  }

  const edges = new Map<string, Graph['edges'][number]>();
  for (const entry of entries)
    for (const { mention } of productionUsesOf(survey, entry).filter((use) =>
      dependsOnInstance(entry, use),
    )) {
      const [from, to] = [userNodeOf(mention).id, nodes.get(entry.definition)!.id];
      const when = mention.timing === 'later' ? 'call' : mention.unit.when;
      const key = JSON.stringify([from, to, when]);
      if (from !== to && !edges.has(key)) edges.set(key, { from, to, when, place: survey.placeOf(mention) });
    }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** Naming the class as a type, or reading a constant of it, needs no instance. A container goes by a parameter's type. */
function dependsOnInstance(
  { form }: Entry,
  { taken, mention: { kind, unit, target } }: InstanceUse,
): boolean {
  if (taken || kind === 'call' || kind === 'new' || kind === 'template') return true;
  return (
    form === 'di' &&
    target.members.length === 0 &&
    (kind === 'type' ? unit.when === 'construction' : unit.when !== 'load')
  );
}
