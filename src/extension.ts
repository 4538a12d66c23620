import type { ExtensionContext } from 'vscode';
import type { PatternRefactorApi } from './api';
import { createApi } from './editor/api';
import { registerLastWarnings } from './editor/changes/last-warnings';
import { registerPreview } from './editor/changes/preview';
import { registerCodeActions } from './editor/convert/code-actions';
import { registerConversionCommands } from './editor/convert/commands';
import { registerMenuContext } from './editor/convert/menus';
import { Core } from './editor/core';
import { registerExplorer } from './editor/explorer/view';
import { registerInjection } from './editor/inject/command';
import { registerGraph } from './editor/graph/panel';
import { disposeLog } from './editor/messages';
import { registerSnippets } from './editor/snippets/insert';
import { registerWalkthrough } from './editor/walkthrough';

/** Only registers. No file is read and no worker started until the user asks for something. */
export function activate(context: ExtensionContext): PatternRefactorApi {
  const core = new Core(context);
  const explorer = registerExplorer(core, context);
  context.subscriptions.push(
    core,
    registerCodeActions(core),
    registerConversionCommands(core),
    registerInjection(core),
    registerMenuContext(),
    registerPreview(context),
    registerLastWarnings(),
    explorer,
    registerGraph(core, context),
    registerSnippets(core, context),
    registerWalkthrough(context),
    { dispose: disposeLog },
  );
  return createApi(core, explorer.watch);
}
