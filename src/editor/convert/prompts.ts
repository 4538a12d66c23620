import { optionsOf, type PromptContext, type Prompter } from '../../refactorings/descriptor';
import { CLASS_CONVERSIONS, DESCRIPTORS } from '../../refactorings/descriptors';
import type { ClassOutline, Conversion, Options } from '../../refactorings/model';
import { isIdentifier } from '../../refactorings/name-option';
import * as vscode from '../vscode';
import { classLabel, firstSentence } from './wording';

/** Escape at any step ends the command. */
function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

export const prompter: Prompter = {
  async pickOne(title, choices, initial) {
    const available = choices.filter(({ unavailable }) => !unavailable);
    if (available.length === 1) return available[0]!.value;
    const items: (vscode.QuickPickItem & Partial<(typeof choices)[number]>)[] = [
      ...available.toSorted((a, b) => Number(b.value === initial) - Number(a.value === initial)),
      { label: 'Unavailable', kind: vscode.QuickPickItemKind.Separator },
      ...choices.flatMap(({ label, unavailable }) =>
        unavailable ? { label: `$(circle-slash) ${label}`, detail: unavailable, unavailable } : [],
      ),
    ];
    for (let placeHolder: string | undefined; ;) {
      const { value, unavailable } = answered(
        await vscode.window.showQuickPick(items, { title, placeHolder }),
      );
      if (!unavailable) return value!;
      placeHolder = unavailable;
    }
  },

  async pickMany(title, placeHolder, names, ticked) {
    const items = names.map((label) => ({ label, picked: ticked.includes(label) }));
    const chosen = answered(
      await vscode.window.showQuickPick(items, { title, placeHolder, canPickMany: true }),
    );
    return names.filter((name) => chosen.some(({ label }) => label === name));
  },

  async identifier(title, value) {
    const validateInput = (text: string) =>
      isIdentifier(text.trim()) ? undefined : 'Enter a JavaScript identifier.';
    return answered(await vscode.window.showInputBox({ title, value, validateInput })).trim();
  },

  async count(title, prompt, least, initial) {
    const optional = initial === undefined;
    const isValid = (text: string) =>
      text.trim() === '' ? optional : Number.isSafeInteger(Number(text)) && Number(text) >= least;
    const answer = await vscode.window.showInputBox({
      title,
      prompt,
      value: initial?.toString(),
      placeHolder: optional ? 'No limit' : undefined,
      validateInput: (text) => (isValid(text) ? undefined : `Enter a whole number, ${least} or more.`),
    });
    return answered(answer).trim() === '' ? undefined : Number(answer);
  },
};

export function askConversion(outline: ClassOutline, verb = 'Convert'): Promise<Conversion> {
  return prompter.pickOne(
    `${verb} ${classLabel(outline.name)}`,
    CLASS_CONVERSIONS.map((value) => {
      const obstacle = outline.obstacles[value];
      if (obstacle)
        return { label: DESCRIPTORS[value].title, unavailable: firstSentence(obstacle.message), value };
      if (value === 'singleton' && outline.singleton)
        return { label: 'Change the Singleton', description: 'Another form, or a test seam', value };
      if (value === 'multiton' && outline.multiton)
        return { label: 'Add a Test Seam', description: 'Adds resetInstances()', value };
      return { label: DESCRIPTORS[value].title, description: DESCRIPTORS[value].summary, value };
    }),
  );
}

export function askWhetherToPreview(outline: ClassOutline): Promise<boolean> {
  return prompter.pickOne(`Convert ${classLabel(outline.name)} now?`, [
    { label: 'Convert', value: false },
    { label: 'Preview', description: 'See the diff first', value: true },
  ]);
}

/** Asks for the options that `given` leaves open: all of them, or only those that are always asked for. */
export async function askOptions(
  conversion: Conversion,
  outline: ClassOutline,
  {
    given,
    all,
    ...known
  }: Pick<PromptContext, 'defaults' | 'convention'> & { given?: Options; all: boolean },
): Promise<Options> {
  const chosen: Record<string, unknown> = { ...given };
  const context = { ...known, outline, label: classLabel(outline.name), chosen };
  for (const [name, { ask, isAlwaysAsked }] of optionsOf(DESCRIPTORS[conversion]))
    if (all || isAlwaysAsked) chosen[name] ??= await ask?.(prompter, context);
  return chosen;
}
