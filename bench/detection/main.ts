import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
import { PATTERNS, readLabels, type Entry } from './labels';
import { folderOf, PACKAGES, type LabelledPackage } from './packages';
import { printBreakdown, printDisagreements, printFigures } from './report';
import { combine, compare, figuresOf, type Comparison } from './score';

const TARGET = { precision: 0.98, recall: 0.97 };

function choosePackages(choice: string | undefined): LabelledPackage[] {
  if (choice === undefined) return PACKAGES.filter(({ heldOut }) => !heldOut);
  if (choice === '--held-out') return PACKAGES.filter(({ heldOut }) => heldOut);
  if (choice === '--all') return PACKAGES;
  return PACKAGES.filter(({ spec, heldOut }) => !heldOut && spec.includes(choice));
}

function detect(root: string): Entry[] {
  const workspace = new Workspace();
  workspace.refresh({ roots: [root], openTexts: {} });
  return new PatternIndex()
    .find(workspace, {}, () => {})
    .filter(({ pattern }) => PATTERNS.includes(pattern))
    .map(({ place, name, pattern, form }) => ({
      file: posix.relative(workspace.roots[0], place.path),
      name,
      pattern,
      form,
    }));
}

function scorePackage(labelled: LabelledPackage): Comparison {
  const { spec, folder, labelFile } = labelled;
  const root = folderOf(labelled);
  const { labels, rejected } = readLabels(labelFile);
  const stray = [...labels, ...rejected].find(({ file }) => !existsSync(join(root, file)));
  if (stray) throw new Error(`${labelFile} names ${stray.file}, which is not in ${spec}/${folder}`);

  const comparison = compare(labels, detect(root));
  printFigures(spec, comparison);
  printDisagreements(comparison, rejected);
  return comparison;
}

const [choice, ...extra] = process.argv.slice(2);
const packages = choosePackages(choice);
if (packages.length === 0 || extra.length > 0) {
  console.error("Usage: npm run score -- [--held-out | --all | part of a development package's name]");
  process.exit(2);
}

const total = combine(packages.map(scorePackage));
console.log();
printFigures('Total', total);
printBreakdown(total);

const { precision, recall } = figuresOf(total);
const met = precision >= TARGET.precision && recall >= TARGET.recall;
console.log(
  `\nTarget of precision ${TARGET.precision} and recall ${TARGET.recall}: ${met ? 'met' : 'missed'}`,
);
process.exitCode = met ? 0 : 1;
