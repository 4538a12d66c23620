import type { ClassOutline, Conversion, Options } from '../../refactorings/model';
import * as vscode from '../vscode';
import { classLabel, CONVERSIONS, FORM_WORDING } from './wording';
import type { SingletonForm } from '../../patterns/model';

/** Escape at any step ends the command. */
function answered<T>(answer: T | undefined): T {
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

/** Asks only where there is a choice. */
async function pickOne<T>(title: string, items: (vscode.QuickPickItem & { value: T })[]): Promise<T> {
  if (items.length === 1) return items[0]!.value;
  return answered(await vscode.window.showQuickPick(items, { title })).value;
}

async function pickMany(title: string, placeHolder: string, names: string[], picked: boolean) {
  const items = names.map((label) => ({ label, picked }));
  const chosen = answered(
    await vscode.window.showQuickPick(items, { title, placeHolder, canPickMany: true }),
  );
  return names.filter((name) => chosen.some(({ label }) => label === name));
}

function defaultFirst<Item extends { value: unknown }>(items: Item[], value: unknown): Item[] {
  return items.toSorted((a, b) => Number(b.value === value) - Number(a.value === value));
}

export function askConversion(outline: ClassOutline, conversions: Conversion[]): Promise<Conversion> {
  return pickOne(
    `Convert ${classLabel(outline.name)}`,
    conversions.map((value) => {
      if (value === 'singleton' && outline.singleton)
        return { label: 'Change the Singleton', description: 'Another form, or a test seam', value };
      if (value === 'multiton' && outline.multiton)
        return { label: 'Add a Test Seam', description: 'Adds resetInstances()', value };
      return { label: CONVERSIONS[value].actionTitle, description: CONVERSIONS[value].summary, value };
    }),
  );
}

export async function askKeys({ name, parameters, multiton }: ClassOutline): Promise<string[] | undefined> {
  if (parameters.length < 2 || multiton) return undefined;
  const title = `Which parameters identify an instance of ${classLabel(name)}?`;
  let keys = await pickMany(title, 'Calls that agree on these get the same instance', parameters, true);
  while (keys.length === 0) keys = await pickMany(title, 'Tick at least one parameter', parameters, false);
  return keys.length === parameters.length ? undefined : keys;
}

export function askInitializer({ name, asyncMethods }: ClassOutline): Promise<string> {
  const methods = asyncMethods.map((value) => ({ label: `${value}()`, value }));
  return pickOne(`Which method starts ${classLabel(name)}?`, methods);
}

/** Asks for each option of the conversion that `given` leaves open, offering its default first. */
export async function askOptions(
  conversion: Conversion,
  outline: ClassOutline,
  defaults: Options,
  given: Options = {},
): Promise<Options> {
  const options = { ...given };
  const name = classLabel(outline.name);
  if (conversion === 'singleton') {
    options.form ??= await askForm(outline, defaults);
    if (options.form === 'async' && outline.asyncMethods.length > 0 && outline.singleton?.form !== 'async')
      options.initializer ??= await askInitializer(outline);
    // For a singleton that keeps its form, the seam is all that is left to change.
    if (outline.singleton?.testSeam || outline.singleton?.form === options.form) options.testSeam ??= true;
    options.testSeam ??= await askTestSeam(name, 'setInstance(fake) and resetInstance()', defaults);
  } else if (conversion === 'multiton') {
    options.keys ??= await askKeys(outline);
    if (outline.multiton) options.testSeam ??= true;
    options.testSeam ??= await askTestSeam(name, 'resetInstances()', defaults);
  } else if (conversion === 'pool') {
    const hint = 'Ticked fields are built once and keep their contents; the others start afresh';
    if (outline.keepableFields.length > 0)
      options.keep ??= await pickMany(
        `Which fields of ${name} survive reuse?`,
        hint,
        outline.keepableFields,
        false,
      );
    options.maxIdle ??= await askCount(`How many released objects may ${name} keep?`, 0, defaults.maxIdle);
    options.maxActive ??= await askCount(`How many objects of ${name} may be in use at once?`, 1);
  }
  return options;
}

function askForm({ name, singleton, asyncMethods }: ClassOutline, defaults: Options): Promise<SingletonForm> {
  const forms = (Object.keys(FORM_WORDING) as SingletonForm[]).flatMap((value) => {
    if (value === singleton?.form)
      return singleton.testSeam ? [] : [{ label: 'Add a Test Seam', description: `Stay ${value}`, value }];
    const { label, summary: description } = FORM_WORDING[value];
    return value === 'async' && asyncMethods.length === 0 ? [] : [{ label, description, value }];
  });
  return pickOne(
    `Which form of singleton for ${classLabel(name)}?`,
    defaultFirst(forms, singleton?.form ?? defaults.form),
  );
}

function askTestSeam(name: string, members: string, defaults: Options): Promise<boolean> {
  const answers = [
    { label: 'No Test Seam', value: false },
    { label: 'With a Test Seam', description: `Adds ${members}`, value: true },
  ];
  return pickOne(`Should tests be able to reset ${name}?`, defaultFirst(answers, defaults.testSeam));
}

/** With no initial value, an empty answer means no limit. */
async function askCount(title: string, least: number, initial?: number): Promise<number | undefined> {
  const optional = initial === undefined;
  const isValid = (text: string) =>
    text.trim() === '' ? optional : Number.isSafeInteger(Number(text)) && Number(text) >= least;
  const answer = await vscode.window.showInputBox({
    title,
    value: initial?.toString(),
    placeHolder: optional ? 'No limit' : undefined,
    prompt: optional
      ? 'A limit adds tryAcquire() and available.'
      : 'Further ones are left to the garbage collector.',
    validateInput: (text) => (isValid(text) ? undefined : `Enter a whole number, ${least} or more.`),
  });
  return answered(answer).trim() === '' ? undefined : Number(answer);
}
