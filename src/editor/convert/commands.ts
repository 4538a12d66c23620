import { CLASS_CONVERSIONS, DESCRIPTORS } from '../../refactorings/descriptors';
import type { AccessorConvention, ClassOutline, Conversion } from '../../refactorings/model';
import { askInitializer } from '../../refactorings/singleton/descriptor';
import { carryOut } from '../changes/carry-out';
import { showRefusal } from '../changes/notes';
import { command } from '../commands';
import type { Core } from '../core';
import type { Actions } from '../messages';
import { alwaysPreview, defaultOptions } from '../settings';
import { pathOf } from '../locations';
import * as vscode from '../vscode';
import { workspaceState } from '../workspace-state';
import { noteCommandStarted } from './key-press';
import { askConversion, askOptions, askWhetherToPreview, prompter } from './prompts';
import { planRequest, type ReadyConversion } from './request';
import { resolveTarget, type Target } from './target';
import { classLabel, extentOf, outcomeOf, resultOf } from './wording';
import type { Note } from '../../syntax/model';

export function registerConversionCommands(core: Core): vscode.Disposable {
  const onTarget = (run: (target: Target) => Promise<boolean>) => async (argument: unknown) => {
    noteCommandStarted();
    core.warmUp();
    const target = await resolveTarget(core, argument);
    return target !== undefined && run(target);
  };
  return vscode.Disposable.from(
    ...CLASS_CONVERSIONS.map((conversion) =>
      command(
        DESCRIPTORS[conversion].command,
        onTarget((target) => convertWithDefaults(core, conversion, target)),
      ),
    ),
    command(
      'convertWithOptions',
      onTarget((target) => convertWithOptions(core, target)),
    ),
    command(
      'previewConversion',
      onTarget((target) => previewConversion(core, target)),
    ),
    // Not in the manifest: only actions that know the class to be a singleton run it.
    command(
      'changeSingleton',
      onTarget((target) => convertWithOptions(core, target, 'singleton')),
    ),
  );
}

export function possibleConversions({ obstacles }: ClassOutline): Conversion[] {
  return CLASS_CONVERSIONS.filter((conversion) => !obstacles[conversion]);
}

async function convertWithDefaults(
  core: Core,
  conversion: Conversion,
  { request, outline }: Target,
  previewFirst = false,
) {
  // A caller that gives options has chosen them all: those left out take their defaults.
  const asks = !request.options && outline && !outline.obstacles[conversion];
  const known = knownFor(core, conversion, request.uri);
  const options = asks ? await askOptions(conversion, outline, { ...known, all: false }) : request.options;
  return convert(core, conversion, { request: { ...request, options }, outline }, previewFirst);
}

async function convertWithOptions(
  core: Core,
  { request, outline }: Target,
  chosen?: Conversion,
): Promise<boolean> {
  if (!outline) return convert(core, 'singleton', { request });
  if (isRefusedAltogether(outline)) return false;
  const conversion = chosen ?? (await askConversion(outline));
  const known = knownFor(core, conversion, request.uri);
  const options = await askOptions(conversion, outline, { ...known, given: request.options, all: true });
  const previewFirst = alwaysPreview(request.uri) || (await askWhetherToPreview(outline));
  return convert(core, conversion, { request: { ...request, options }, outline }, previewFirst);
}

async function previewConversion(core: Core, { request, outline }: Target): Promise<boolean> {
  if (!outline) return convert(core, 'singleton', { request }, true);
  if (isRefusedAltogether(outline)) return false;
  const conversion = await askConversion(outline, 'Preview a conversion of');
  // With the defaults, a class that has the pattern would stay as it is.
  const all = (conversion === 'singleton' || conversion === 'multiton') && !!outline[conversion];
  const known = knownFor(core, conversion, request.uri);
  const options = await askOptions(conversion, outline, { ...known, given: request.options, all });
  return convert(core, conversion, { request: { ...request, options }, outline }, true);
}

/** What the prompts propose from. */
function knownFor(core: Core, conversion: Conversion, uri: vscode.Uri) {
  let usual: Promise<AccessorConvention | undefined> | undefined;
  return {
    defaults: defaultOptions(conversion, uri),
    convention: () =>
      (usual ??= core.call('accessorConvention', { state: workspaceState(), path: pathOf(uri) })),
  };
}

/** Says why, if so. */
function isRefusedAltogether(outline: ClassOutline): boolean {
  if (possibleConversions(outline).length > 0) return false;
  showRefusal(`Cannot convert ${classLabel(outline.name)}`, [outline.obstacles.singleton!]);
  return true;
}

function convert(
  core: Core,
  conversion: Conversion,
  { request, outline }: Target,
  previewFirst = false,
): Promise<boolean> {
  const planned = { ...request, conversion };
  const name = classLabel(request.className);
  const defaults = outline?.singleton ?? defaultOptions(conversion, request.uri);
  const result = resultOf(conversion, { form: defaults.form, ...request.options }, outline?.singleton?.form);
  const asMultiton = () =>
    convertWithDefaults(
      core,
      'multiton',
      { request: { ...request, options: undefined }, outline },
      previewFirst,
    );
  const choiceFor = ({ title, options }: NonNullable<Note['offer']>) => ({
    label: title,
    iconPath: new vscode.ThemeIcon('lightbulb'),
    value: () =>
      convert(
        core,
        conversion,
        { request: { ...request, options: { ...request.options, ...options } }, outline },
        previewFirst,
      ),
  });

  return carryOut<ReadyConversion>({
    uri: request.uri,
    title: `Convert ${name} to ${result}`,
    refusalTitle: `Cannot convert ${name} to ${result}`,
    verb: 'Convert',
    previewFirst,
    plan: (token) => planRequest(core, planned, token),
    alternatives: ({ warnings }) => [
      ...warnings.flatMap(({ offer }) => (offer ? choiceFor(offer) : [])),
      ...(conversion === 'singleton' && warnings.some(({ code }) => code === 'different-arguments')
        ? [
            {
              label: 'Make It a Multiton Instead',
              description: DESCRIPTORS.multiton.summary,
              iconPath: new vscode.ThemeIcon('arrow-swap'),
              value: asMultiton,
            },
          ]
        : []),
    ],
    remedies: ({ reasons }): Actions =>
      conversion === 'singleton' && reasons.some(({ code }) => code === 'already-converted')
        ? {
            'Change the Singleton...': () =>
              vscode.commands.executeCommand('patternRefactor.changeSingleton', {
                ...request,
                options: undefined,
              }),
          }
        : {},
    recover({ reasons }) {
      const canAsk = outline && outline.asyncMethods.length > 1 && !request.options?.initializer;
      if (!canAsk || !reasons.some(({ code }) => code === 'initializer-needed')) return undefined;
      return askInitializer(prompter, { outline, label: name }).then((initializer) =>
        convert(
          core,
          conversion,
          {
            request: { ...request, options: { ...request.options, initializer } },
            outline,
          },
          previewFirst,
        ),
      );
    },
    outcome: outcomeOf(request.className, result),
    extent: ({ rewritten, releases }) => extentOf(rewritten, conversion === 'pool' ? releases : undefined),
  });
}
