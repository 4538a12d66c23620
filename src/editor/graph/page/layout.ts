import {
  graphlib,
  layout,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
  type Point,
} from '@dagrejs/dagre';
import type { Graph } from '../../../patterns/model';
import { groupBy } from '../../../syntax/group-by';
import type { Edge } from './selection';

interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are its centre. */
type Box = Point & Size;

export interface Layout extends Size {
  boxes: Map<string, Box>;
  paths: Map<Edge, Point[]>;
}

const GAP = 12;
const LAYER_GAP = 26;

/** Lays out each connected part alone and sets the parts in rows. As one graph, unconnected nodes make one long column. */
export function layOut({ nodes, edges }: Graph, sizeOf: (id: string) => Size, viewWidth: number): Layout {
  const whole = new graphlib.Graph<string, string, string>();
  for (const { id } of nodes) whole.setNode(id);
  for (const { from, to } of edges) whole.setEdge(from, to);
  const rowWidth = viewWidth - 2 * GAP;
  const parts = graphlib.alg
    .components(whole)
    .sort((a, b) => b.length - a.length)
    .map((ids) => {
      const part = inLayers(
        ids,
        edges.filter(({ from }) => ids.includes(from)),
        sizeOf,
      );
      return part.width > rowWidth ? wrapped(part, rowWidth) : part;
    });

  const result: Layout = { width: 0, height: 0, boxes: new Map(), paths: new Map() };
  const [joined, alone] = [
    parts.filter(({ paths }) => paths.size > 0),
    parts.filter(({ paths }) => paths.size === 0),
  ];
  for (const row of [...inRows(joined, rowWidth), ...inRows(alone, rowWidth)]) {
    const top = result.height + GAP;
    let left = GAP;
    for (const { width, height, boxes, paths } of row) {
      const moved = <P extends Point>(point: P) => ({ ...point, x: point.x + left, y: point.y + top });
      for (const [id, box] of boxes) result.boxes.set(id, moved(box));
      for (const [edge, points] of paths) result.paths.set(edge, points.map(moved));
      left += width + GAP;
      result.width = Math.max(result.width, left);
      result.height = Math.max(result.height, top + height + (paths.size > 0 ? GAP : 0));
    }
  }
  return result;
}

/** Users on the left, and what they use on the right. */
function inLayers(ids: string[], edges: Edge[], sizeOf: (id: string) => Size): Layout {
  const graph = new graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 4, ranksep: 48 });
  for (const id of ids) graph.setNode(id, { ...sizeOf(id) });
  for (const { from, to, when } of edges) graph.setEdge(from, to, {}, when);
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: new Map(ids.map((id) => [id, graph.node(id) as Box])),
    paths: new Map(edges.map((edge) => [edge, graph.edge(edge.from, edge.to, edge.when).points!])),
  };
}

/**
 * For a part that is wider than the view, where the routes of its edges take most of the room. Each layer becomes
 * lines of nodes, with those that are used above their users, and the edges go straight.
 */
function wrapped(part: Layout, width: number): Layout {
  const ordered = [...part.boxes].map(([id, box]) => ({ ...box, id })).sort((a, b) => b.x - a.x || a.y - b.y);
  const boxes = new Map<string, Box>();
  let top = 0;
  for (const layer of groupBy(ordered, ({ x }) => x).values()) {
    for (const row of inRows(layer, width)) {
      const space = (width - row.reduce((sum, box) => sum + box.width, 0)) / (row.length + 1);
      let left = space;
      for (const box of row) {
        boxes.set(box.id, { ...box, x: left + box.width / 2, y: top + box.height / 2 });
        left += box.width + space;
      }
      top += row[0]!.height + GAP;
    }
    top += LAYER_GAP - GAP;
  }
  const pathOf = ({ from, to }: Edge) => {
    const [start, end] = [boxes.get(from)!, boxes.get(to)!];
    const side = Math.sign(end.y - start.y) * (start.height / 2);
    // A bow keeps the two edges of a cycle apart.
    const bow = { x: (start.x + end.x) / 2 + side, y: (start.y + end.y) / 2 };
    return [{ x: start.x, y: start.y + side }, bow, { x: end.x, y: end.y - side }];
  };
  return {
    width,
    height: top - LAYER_GAP,
    boxes,
    paths: new Map([...part.paths.keys()].map((edge) => [edge, pathOf(edge)])),
  };
}

function inRows<Item extends Size>(items: Item[], rowWidth: number): Item[][] {
  const rows: Item[][] = [];
  let room = 0;
  for (const item of items) {
    if (item.width > room) {
      rows.push([]);
      room = rowWidth;
    }
    rows.at(-1)!.push(item);
    room -= item.width + GAP;
  }
  return rows;
}
