import { CONVERSION_NAMES, type ClassOutline, type Conversion } from '../../refactorings/model';
import { carryOut } from '../changes/carry-out';
import { showRefusal } from '../changes/notes';
import { command } from '../commands';
import type { Core } from '../core';
import type { Actions } from '../messages';
import { defaultOptions } from '../settings';
import * as vscode from '../vscode';
import { askConversion, askInitializer, askKeys, askOptions } from './prompts';
import { planRequest, type ReadyConversion } from './request';
import { resolveTarget, type Target } from './target';
import { classLabel, CONVERSIONS, outcomeOf, resultOf } from './wording';

export function registerConversionCommands(core: Core): vscode.Disposable {
  const onTarget = (run: (target: Target) => Promise<boolean>) => async (argument: unknown) => {
    const target = await resolveTarget(core, argument);
    return target !== undefined && run(target);
  };
  return vscode.Disposable.from(
    ...CONVERSION_NAMES.map((conversion) =>
      command(
        CONVERSIONS[conversion].command,
        onTarget((target) => convertWithDefaults(core, conversion, target)),
      ),
    ),
    command(
      'convertWithOptions',
      onTarget((target) => convertWithOptions(core, target)),
    ),
    // Not in the manifest: only actions that know the class to be a singleton run it.
    command(
      'changeSingleton',
      onTarget((target) => convertWithOptions(core, target, 'singleton')),
    ),
  );
}

export function possibleConversions({ obstacles }: ClassOutline): Conversion[] {
  return CONVERSION_NAMES.filter((conversion) => !obstacles[conversion]);
}

async function convertWithDefaults(core: Core, conversion: Conversion, { request, outline }: Target) {
  // A caller that gives options has chosen them all: those left out take their defaults.
  const asksKeys = conversion === 'multiton' && !request.options && outline && !outline.obstacles.multiton;
  const options = asksKeys ? { keys: await askKeys(outline) } : request.options;
  return convert(core, conversion, { request: { ...request, options }, outline });
}

async function convertWithOptions(
  core: Core,
  { request, outline }: Target,
  chosen?: Conversion,
): Promise<boolean> {
  if (!outline) return convert(core, 'singleton', { request });
  const conversions = possibleConversions(outline);
  if (conversions.length === 0) {
    showRefusal(`Cannot convert ${classLabel(outline.name)}`, [outline.obstacles.singleton!]);
    return false;
  }
  const conversion = chosen ?? (await askConversion(outline, conversions));
  const options = await askOptions(
    conversion,
    outline,
    defaultOptions(conversion, request.uri),
    request.options,
  );
  return convert(core, conversion, { request: { ...request, options }, outline });
}

function convert(core: Core, conversion: Conversion, { request, outline }: Target): Promise<boolean> {
  const planned = { ...request, conversion };
  const name = classLabel(request.className);
  const defaults = outline?.singleton ?? defaultOptions(conversion, request.uri);
  const result = resultOf(conversion, { form: defaults.form, ...request.options }, outline?.singleton?.form);
  const asMultiton = () =>
    convertWithDefaults(core, 'multiton', { request: { ...request, options: undefined }, outline });

  return carryOut<ReadyConversion>({
    uri: request.uri,
    title: `Convert ${name} to ${result}`,
    refusalTitle: `Cannot convert ${name} to ${result}`,
    verb: 'Convert',
    plan: (token) => planRequest(core, planned, token),
    alternatives: ({ warnings }) =>
      conversion === 'singleton' && warnings.some(({ code }) => code === 'different-arguments')
        ? [
            {
              label: 'Make It a Multiton Instead',
              description: CONVERSIONS.multiton.summary,
              iconPath: new vscode.ThemeIcon('arrow-swap'),
              value: asMultiton,
            },
          ]
        : [],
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
      return askInitializer(outline).then((initializer) =>
        convert(core, conversion, {
          request: { ...request, options: { ...request.options, initializer } },
          outline,
        }),
      );
    },
    outcome: ({ rewritten }) => outcomeOf(request.className, result, rewritten),
  });
}
