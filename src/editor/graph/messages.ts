// What the panel and its page tell each other.
import type { Graph } from '../../patterns/model';

export interface ToPage {
  graph: Graph;
  /** The id of the node to start from. */
  focus?: string;
}

/** Indexes are into the graph's own lists, so that the page names no file. */
export type FromPage =
  | { kind: 'load' }
  | { kind: 'open'; list: 'nodes' | 'edges'; index: number }
  | { kind: 'copy'; nodes: number[]; edges: number[] };
