import type { Point } from '@dagrejs/dagre';
import type { Graph } from '../../../patterns/model';
import { count } from '../../../syntax/count';
import { byId, element, svgElement } from './elements';
import { layOut } from './layout';
import { edgesInCycles, isCrowded, type Edge, type GraphNode, type Part } from './selection';

const WHEN = { load: 'at load', construction: 'at construction', call: 'when called' };

interface Actions {
  open: (item: GraphNode | Edge) => void;
  toggleUsers: (id: string) => void;
}

/** Draws parts of one graph. One node is current: it has the tab stop, and its uses are listed beside the drawing. */
export class Drawing {
  private readonly cycles: Set<Edge>;
  private readonly names: Map<string, string>;
  private boxes = new Map<string, HTMLElement>();
  private lines = new Map<Edge, SVGElement>();
  private current?: string;

  constructor(
    private readonly graph: Graph,
    private readonly actions: Actions,
  ) {
    this.cycles = edgesInCycles(graph);
    this.names = new Map(graph.nodes.map(({ id, name }) => [id, name]));
  }

  draw(part: Part, expanded: Set<string>): void {
    this.boxes = new Map(part.nodes.map((node) => [node.id, this.boxFor(node, expanded.has(node.id))]));
    for (const id of part.chosen) this.boxes.get(id)?.classList.add('chosen');
    byId('nodes').replaceChildren(...this.boxes.values());
    const sizeOf = (id: string) => ({
      width: this.boxes.get(id)!.offsetWidth,
      height: this.boxes.get(id)!.offsetHeight,
    });
    const { width, height, boxes, paths } = layOut(part, sizeOf, byId('viewport').clientWidth);
    for (const [id, box] of boxes)
      Object.assign(this.boxes.get(id)!.style, {
        left: `${box.x - box.width / 2}px`,
        top: `${box.y - box.height / 2}px`,
      });
    byId('canvas').classList.toggle('crowded', isCrowded(part));
    Object.assign(byId('canvas').style, { width: `${width}px`, height: `${height}px` });
    this.lines = new Map([...paths].map(([edge, points]) => [edge, this.lineFor(edge, points)]));
    byId('edges').replaceChildren(...this.lines.values());
    this.highlight(undefined);
    byId('details').replaceChildren();
    const start = this.boxes.get(this.current!) ?? [...this.boxes.values()][0];
    for (const button of start?.querySelectorAll('button') ?? []) button.tabIndex = 0;
  }

  focus(id: string, part: 'name' | 'users' = 'name'): void {
    this.boxes.get(id)?.querySelector<HTMLElement>(`.${part}`)?.focus();
  }

  /** With room on every side, where its neighbours are. */
  centre(id: string): void {
    this.boxes.get(id)?.scrollIntoView({ block: 'center', inline: 'center' });
  }

  private boxFor(node: GraphNode, isExpanded: boolean): HTMLElement {
    const { id, name, pattern, place } = node;
    const isInCycle = [...this.cycles].some(({ from }) => from === id);
    const kind = `${pattern ?? 'user'}${isInCycle ? ', in a cycle' : ''}`;
    const box = element(
      'div',
      { className: `node ${pattern ? 'shared' : ''} ${isInCycle ? 'cycle' : ''}` },
      element(
        'button',
        {
          className: 'name',
          tabIndex: -1,
          title: `${name}: ${kind}\n${place.path}`,
          ariaLabel: `${name}, ${kind}`,
          onclick: () => this.actions.open(node),
        },
        isInCycle ? `↻ ${name}` : name,
      ),
    );
    const users = new Set(this.graph.edges.filter(({ to }) => to === id).map(({ from }) => from)).size;
    if (users > 0) {
      const title = `${isExpanded ? 'Hide' : 'Show'} the ${count(users, 'user')} of ${name}`;
      const toggle = {
        className: 'users',
        tabIndex: -1,
        title,
        ariaLabel: title,
        ariaExpanded: String(isExpanded),
      };
      box.append(
        element(
          'button',
          { ...toggle, onclick: () => this.actions.toggleUsers(id) },
          `${isExpanded ? '−' : '+'}${users}`,
        ),
      );
    }
    box.addEventListener('focusin', () => this.makeCurrent(id));
    box.onmouseenter = () => this.highlight(id);
    box.onmouseleave = () =>
      this.highlight(byId('nodes').matches(':focus-within') ? this.current : undefined);
    box.onkeydown = (event) => this.moveFrom(id, event);
    return box;
  }

  private lineFor(edge: Edge, [first, ...rest]: Point[]): SVGElement {
    const at = ({ x, y }: Point) => `${x} ${y}`;
    const between = (a: Point, b: Point) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
    const curves = rest.map((point, index) => {
      const next = rest[index + 1];
      return next ? `Q ${at(point)} ${at(between(point, next))}` : `L ${at(point)}`;
    });
    const line = svgElement(
      'path',
      {
        d: `M ${at(first!)} ${curves.join(' ')}`,
        class: `edge ${edge.when} ${this.cycles.has(edge) ? 'cycle' : ''}`,
      },
      svgElement(
        'title',
        {},
        `${this.names.get(edge.from)} uses ${this.names.get(edge.to)} ${WHEN[edge.when]}`,
      ),
    );
    line.onclick = () => this.actions.open(edge);
    return line;
  }

  private makeCurrent(id: string): void {
    this.current = id;
    for (const [other, box] of this.boxes)
      for (const button of box.querySelectorAll('button')) button.tabIndex = other === id ? 0 : -1;
    this.highlight(id);
    const list = (heading: string, own: 'from' | 'to', far: 'from' | 'to') => {
      const edges = this.graph.edges.filter((edge) => edge[own] === id);
      const items = edges.map((edge) =>
        element(
          'button',
          { onclick: () => this.actions.open(edge) },
          `${this.names.get(edge[far])} `,
          element('small', {}, `${WHEN[edge.when]}${this.cycles.has(edge) ? ', in a cycle' : ''}`),
        ),
      );
      return items.length > 0 ? [element('h3', {}, heading), ...items] : [];
    };
    byId('details').replaceChildren(
      element('h2', {}, this.names.get(id)!),
      ...list('Uses', 'from', 'to'),
      ...list('Used by', 'to', 'from'),
    );
  }

  /** Dims all that does not touch a node. */
  private highlight(id: string | undefined): void {
    const touches = ({ from, to }: Edge) => from === id || to === id;
    const near = new Set([
      id,
      ...[...this.lines.keys()].filter(touches).flatMap(({ from, to }) => [from, to]),
    ]);
    byId('canvas').classList.toggle('highlighting', near.size > 1);
    for (const [edge, line] of this.lines) line.classList.toggle('near', touches(edge));
    for (const [other, box] of this.boxes) box.classList.toggle('near', near.has(other));
  }

  /** An arrow key goes to the nearest node in its direction. */
  private moveFrom(id: string, event: KeyboardEvent): void {
    const direction = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
      event.key
    ];
    if (!direction) return;
    event.preventDefault();
    const [dx, dy] = direction as [number, number];
    const centreOf = (box: HTMLElement) => ({
      x: box.offsetLeft + box.offsetWidth / 2,
      y: box.offsetTop + box.offsetHeight / 2,
    });
    const origin = centreOf(this.boxes.get(id)!);
    const ahead = [...this.boxes].flatMap(([other, box]) => {
      const { x, y } = centreOf(box);
      const along = (x - origin.x) * dx + (y - origin.y) * dy;
      const aside = Math.abs((x - origin.x) * dy) + Math.abs((y - origin.y) * dx);
      return along > 1 ? [{ other, distance: along + 3 * aside }] : [];
    });
    const [nearest] = ahead.sort((a, b) => a.distance - b.distance);
    if (nearest) this.focus(nearest.other);
  }
}
