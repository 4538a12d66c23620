import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { toMermaid } from '../../engine/graph-text';
import type { DetectedPattern, Graph } from '../../patterns/model';
import { command, reportingFailures } from '../commands';
import type { Core } from '../core';
import { PatternRow } from '../explorer/rows';
import { scanJob } from '../explorer/scan';
import { showPlace } from '../locations';
import { notify } from '../messages';
import * as vscode from '../vscode';
import type { FromPage, ToPage } from './messages';

export function registerGraph(core: Core, context: vscode.ExtensionContext): vscode.Disposable {
  let panel: vscode.WebviewPanel | undefined;
  const show = command('showGraph', async (row) => {
    panel?.dispose();
    panel = await openPanel(core, context, row instanceof PatternRow ? row.found : undefined);
  });
  return vscode.Disposable.from(show, { dispose: () => void panel?.dispose() });
}

async function openPanel(core: Core, context: vscode.ExtensionContext, start?: DetectedPattern) {
  const html = await pageHtml(context);
  const panel = vscode.window.createWebviewPanel(
    'patternRefactor.graph',
    'Dependency Graph',
    vscode.ViewColumn.Active,
    {
      enableScripts: true,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    },
  );
  const { webview } = panel;
  let graph: Graph = { nodes: [], edges: [] };

  async function answer(message: FromPage): Promise<void> {
    if (message.kind === 'load') {
      graph = await core.call('findGraph', scanJob(core));
      const focus = graph.nodes.find(
        ({ name, place }) => name === start?.name && place.path === start.place.path,
      );
      await webview.postMessage({ graph, focus: focus?.id } satisfies ToPage);
    } else if (message.kind === 'open') {
      const { place } = graph[message.list][message.index]!;
      // The graph stays in sight.
      const viewColumn =
        panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
      await showPlace(place, { viewColumn });
    } else {
      const nodes = message.nodes.map((index) => graph.nodes[index]!);
      const edges = message.edges.map((index) => graph.edges[index]!);
      await vscode.env.clipboard.writeText(toMermaid({ nodes, edges }));
      notify('Information', 'Copied the graph as Mermaid.');
    }
  }

  webview.onDidReceiveMessage((message: FromPage) => reportingFailures('The graph', () => answer(message)));
  webview.html = html;
  return panel;
}

/** The script and the style are inline, so that the policy can forbid every request. */
async function pageHtml(context: vscode.ExtensionContext): Promise<string> {
  const read = (path: string) => readFile(context.asAbsolutePath(path), 'utf8');
  const [style, body, script] = await Promise.all(
    ['media/graph/page.css', 'media/graph/page.html', 'dist/graph-page.js'].map(read),
  );
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}"><style nonce="${nonce}">${style}</style></head>
<body>${body}<script nonce="${nonce}">${script}</script></body></html>`;
}
