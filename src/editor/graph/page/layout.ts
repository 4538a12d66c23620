import {
  graphlib,
  layout,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
  type Point,
} from '@dagrejs/dagre';
import type { Graph } from '../../../patterns/model';
import type { Edge } from './selection';

interface Size {
  width: number;
  height: number;
}

export interface Layout extends Size {
  /** The top left corner of each node, by id. */
  corners: Map<string, Point>;
  paths: Map<Edge, Point[]>;
}

const GAP = 12;

/** Lays out each connected part alone and sets the parts in rows. As one graph, unconnected nodes make one long column. */
export function layOut({ nodes, edges }: Graph, sizeOf: (id: string) => Size, rowWidth: number): Layout {
  const whole = new graphlib.Graph<unknown, unknown, unknown>();
  for (const { id } of nodes) whole.setNode(id);
  for (const { from, to } of edges) whole.setEdge(from, to);
  const parts = graphlib.alg.components(whole).sort((a, b) => b.length - a.length);

  const result: Layout = { width: 0, height: 0, corners: new Map(), paths: new Map() };
  let next = { x: GAP, y: GAP };
  for (const [index, ids] of parts.entries()) {
    const own = edges.filter(({ from }) => ids.includes(from));
    const part = layOutPart(ids, own, sizeOf);
    const { width = 0, height = 0 } = part.graph();
    const isFirstAlone = ids.length === 1 && (parts[index - 1]?.length ?? 1) > 1;
    if (next.x > GAP && (isFirstAlone || next.x + width > rowWidth - GAP))
      next = { x: GAP, y: result.height + (isFirstAlone ? GAP : 0) };
    const moved = ({ x, y }: Point) => ({ x: x + next.x, y: y + next.y });
    for (const id of ids) {
      const { x = 0, y = 0, width, height } = part.node(id);
      result.corners.set(id, moved({ x: x - width / 2, y: y - height / 2 }));
    }
    for (const edge of own)
      result.paths.set(edge, part.edge(edge.from, edge.to, edge.when).points!.map(moved));
    result.width = Math.max(result.width, next.x + width + GAP);
    result.height = Math.max(result.height, next.y + height + GAP);
    next = { x: next.x + width + (ids.length > 1 ? 3 : 1) * GAP, y: next.y };
  }
  return result;
}

function layOutPart(ids: string[], edges: Edge[], sizeOf: (id: string) => Size) {
  const part = new graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  part.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 4, ranksep: 48 });
  for (const id of ids) part.setNode(id, { ...sizeOf(id) });
  for (const { from, to, when } of edges) part.setEdge(from, to, {}, when);
  layout(part);
  return part;
}
