import { anchorOf } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { refuse } from '../../syntax/notes';
import { unusedOptions } from '../warnings/unused-options';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { pathOf } from '../../syntax/parse';
import {
  evidentSingletonOf,
  existingSingletonOf,
  type ExistingSingleton,
} from '../../patterns/parts/singleton';
import type { Subject } from '../../analysis/subject';
import { accessorNameOf } from './descriptor';
import { addSeam } from './add-seam';
import { fromConstructions } from './from-constructions';
import { fromStatics } from './from-statics';
import { reform } from './reform';
import { SEAM_NAMES } from './seam';
import { isStaticOnly } from './static-class';
import { whyNoInstances, whyTaken } from '../obstacles';
import { SINGLETON_NOTES } from './notes';
import type { Refactoring } from '../refactoring';

export const singleton: Refactoring = {
  obstacle: (node, options) =>
    // One that is a singleton already can still change its form or gain a test seam.
    existingSingletonOf(node)
      ? undefined
      : ((isStaticOnly(node) ? undefined : whyNoInstances(node)) ??
        whyTaken(node, 'singleton', [accessorNameOf(options)])),
  isApplied: (node) => evidentSingletonOf(node) !== undefined,
  drafts: toSingleton,
  sharing: { reset: 'resetInstance', isKeyed: false },
  notes: SINGLETON_NOTES,
};

/** `new Config(path)` becomes `Config.getInstance(path)`, which gives every caller the same object. */
function toSingleton(subject: Subject, options: Options): Draft[] {
  const existing = existingSingletonOf(subject.node);
  if (existing && !isOneOfMany(subject, existing)) {
    const warnings = unusedOptions(subject, options, ['name', 'getter', 'evict'], 'is a singleton already');
    return change(subject, existing, options).map((draft) => combine({ warnings }, draft));
  }
  if (isStaticOnly(subject.node) && subject.constructions.length === 0) return fromStatics(subject, options);
  return [fromConstructions(subject, options)];
}

/** The explorer's own test: a class that is constructed all over has a default value, and is no singleton. */
function isOneOfMany(
  { node, constructions, project }: Subject,
  { maxConstructions = Infinity }: ExistingSingleton,
): boolean {
  const counts = (path: string) => path === pathOf(node) || !project.workspace.isTest(path);
  return constructions.map(pathOf).filter(counts).length > maxConstructions;
}

function change(subject: Subject, singleton: ExistingSingleton, options: Options): Draft[] {
  const { form = singleton.form, testSeam } = options;
  const present = singleton.seam.map(declaredName);
  const missing = testSeam ? SEAM_NAMES.filter((name) => !present.includes(name)) : [];
  if (form !== singleton.form) return [reform(subject, singleton, { ...options, form }, missing)];
  if (missing.length > 0) return addSeam(subject, singleton, missing);
  const article = form === 'eager' || form === 'async' ? 'an' : 'a';
  refuse(
    anchorOf(subject.node),
    'already-converted',
    singleton.creation
      ? `${subject.name} is already ${article} ${form} singleton.`
      : `${subject.name} is already a singleton: it records the object that is constructed.`,
  );
}
