// The script of the graph's webview.
import { count } from '../../../syntax/count';
import type { FromPage, ToPage } from '../messages';
import { Drawing } from './drawing';
import { byId } from './elements';
import { isCrowded, select, type Selection } from './selection';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();
let selection: Selection | undefined;

function show({ graph, focus }: ToPage): void {
  const filter = byId<HTMLInputElement>('filter');
  // A refresh keeps what the user has chosen.
  const chosen = (selection ??= { focus, filter: '', expanded: new Set(focus ? [focus] : []) });
  const drawing = new Drawing(graph, {
    open: (item) =>
      editor.postMessage(
        'id' in item
          ? { kind: 'open', list: 'nodes', index: graph.nodes.indexOf(item) }
          : { kind: 'open', list: 'edges', index: graph.edges.indexOf(item) },
      ),
    toggleUsers(id) {
      // In a crowd, the users would be lost among the rest, so the node is shown apart until they are hidden again.
      const isInCrowd = isCrowded(select(graph, { filter: '', expanded: new Set() }));
      const isHiding = chosen.expanded.delete(id);
      if (isInCrowd && !filter.value) {
        chosen.expanded.clear();
        chosen.focus = isHiding ? undefined : id;
      }
      if (!isHiding) chosen.expanded.add(id);
      redraw();
      drawing.focus(id, 'users');
      drawing.centre(id);
    },
  });

  function redraw(): void {
    chosen.filter = filter.value;
    const part = select(graph, chosen);
    drawing.draw(part, chosen.expanded);
    const shared = ({ nodes }: typeof graph) => nodes.filter(({ pattern }) => pattern).length;
    byId('status').textContent =
      graph.nodes.length === 0
        ? 'The workspace has no shared instances.'
        : `${shared(part)} of ${count(shared(graph), 'shared instance')}`;
    byId('copy').onclick = () =>
      editor.postMessage({
        kind: 'copy',
        nodes: part.nodes.map((node) => graph.nodes.indexOf(node)),
        edges: part.edges.map((edge) => graph.edges.indexOf(edge)),
      });
  }

  filter.oninput = redraw;
  byId('all').onclick = () => {
    filter.value = '';
    chosen.focus = undefined;
    chosen.expanded.clear();
    redraw();
  };
  redraw();
  if (chosen.focus) drawing.focus(chosen.focus);
  else filter.focus();
}

function load(): void {
  byId('status').textContent = 'Scanning...';
  editor.postMessage({ kind: 'load' });
}

const zoom = byId<HTMLInputElement>('zoom');
zoom.oninput = () => (byId('canvas').style.zoom = `${zoom.value}%`);
byId('refresh').onclick = load;
window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => show(data));
load();
