import { CONVERSION_NAMES, DESCRIPTORS } from '../../refactorings/descriptors';
import type { ClassOutline, Conversion } from '../../refactorings/model';
import { askInitializer } from '../../refactorings/singleton/descriptor';
import { carryOut } from '../changes/carry-out';
import { showRefusal } from '../changes/notes';
import { command } from '../commands';
import type { Core } from '../core';
import type { Actions } from '../messages';
import { defaultOptions } from '../settings';
import * as vscode from '../vscode';
import { askConversion, askOptions, prompter } from './prompts';
import { planRequest, type ReadyConversion } from './request';
import { resolveTarget, type Target } from './target';
import { classLabel, outcomeOf, resultOf } from './wording';

export function registerConversionCommands(core: Core): vscode.Disposable {
  const onTarget = (run: (target: Target) => Promise<boolean>) => async (argument: unknown) => {
    const target = await resolveTarget(core, argument);
    return target !== undefined && run(target);
  };
  return vscode.Disposable.from(
    ...CONVERSION_NAMES.map((conversion) =>
      command(
        DESCRIPTORS[conversion].command,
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
  const asks = !request.options && outline && !outline.obstacles[conversion];
  const defaults = defaultOptions(conversion, request.uri);
  const options = asks ? await askOptions(conversion, outline, { defaults, all: false }) : request.options;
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
  const defaults = defaultOptions(conversion, request.uri);
  const options = await askOptions(conversion, outline, { defaults, given: request.options, all: true });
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
              description: DESCRIPTORS.multiton.summary,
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
      return askInitializer(prompter, { outline, label: name }).then((initializer) =>
        convert(core, conversion, {
          request: { ...request, options: { ...request.options, initializer } },
          outline,
        }),
      );
    },
    outcome: ({ rewritten }) => outcomeOf(request.className, result, rewritten),
  });
}
