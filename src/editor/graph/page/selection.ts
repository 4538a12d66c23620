import { graphlib } from '@dagrejs/dagre';
import type { Graph } from '../../../patterns/model';

export type GraphNode = Graph['nodes'][number];
export type Edge = Graph['edges'][number];

export interface Selection {
  /** Only this node and its neighbours are shown, until a filter is typed. */
  focus?: string;
  filter: string;
  /** The nodes whose users are shown. */
  expanded: Set<string>;
}

export interface Part extends Graph {
  /** What the filter or the focus names. The rest are their neighbours. */
  chosen: string[];
}

const MOST_LEGIBLE_EDGES = 40;

/** Too many edges to follow by eye, until one node is chosen. */
export function isCrowded({ edges }: Graph): boolean {
  return edges.length > MOST_LEGIBLE_EDGES;
}

/** The part of the graph to draw. It starts as the shared instances alone. */
export function select({ nodes, edges }: Graph, { focus, filter, expanded }: Selection): Part {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const shared = new Set(nodes.filter(({ pattern }) => pattern).map(({ id }) => id));
  const matches = nodes.filter(({ name }) => words.some((word) => name.toLowerCase().includes(word)));
  const seeds = words.length > 0 ? new Set(matches.map(({ id }) => id)) : focus ? new Set([focus]) : shared;
  // Only edges at the chosen nodes: those among their neighbours would bury them.
  const near = edges.filter(({ from, to }) => seeds.has(from) || (seeds.has(to) && shared.has(from)));
  const reached = new Set([...seeds, ...near.flatMap(({ from, to }) => [from, to])]);
  const users = edges.filter(({ to }) => expanded.has(to) && reached.has(to));
  for (const { from } of users) reached.add(from);
  return {
    nodes: nodes.filter(({ id }) => reached.has(id)),
    edges: [...new Set([...near, ...users])],
    chosen: seeds === shared ? [] : [...seeds],
  };
}

/** The edges from which the uses lead back to where they start. */
export function edgesInCycles({ edges }: Graph): Set<Edge> {
  const graph = new graphlib.Graph<string, string, string>();
  for (const { from, to } of edges) graph.setEdge(from, to);
  const componentOf = new Map(
    graphlib.alg.tarjan(graph).flatMap((ids, index) => ids.map((id) => [id, index])),
  );
  return new Set(edges.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to)));
}
