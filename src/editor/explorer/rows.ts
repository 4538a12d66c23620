import { posix } from 'node:path';
import { explainForm } from '../../patterns/explanations';
import type { DetectedPattern, Finding, Usage } from '../../patterns/model';
import type { Place } from '../../syntax/model';
import { groupBy } from '../../syntax/group-by';
import { displayPath, displayPlace, locationOf, uriOf } from '../locations';
import { count } from '../messages';
import { isInjectable } from '../../refactorings/inject/descriptor';
import * as vscode from '../vscode';
import { PATTERNS } from './scan';

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

function warningIcon(name = 'warning'): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, new vscode.ThemeColor('list.warningForeground'));
}

function joined(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' · ');
}

/** A row's id is its parent's and its own key, so that it stays open or shut from one scan to the next. */
export class Row extends vscode.TreeItem {
  readonly children: Row[] = [];

  constructor(
    readonly parent: Row | undefined,
    key: string,
    label: string,
    state: vscode.TreeItemCollapsibleState,
  ) {
    super(label, state);
    this.id = `${parent?.id ?? ''}/${key}`;
    parent?.children.push(this);
  }

  protected describe(description: string, spoken = description): void {
    this.description = description;
    this.accessibilityInformation = { label: `${this.label as string}, ${spoken.replaceAll(' · ', ', ')}` };
  }

  protected opens(place: Place): void {
    const { uri, range } = locationOf(place);
    this.command = { title: 'Open', command: 'vscode.open', arguments: [uri, { selection: range }] };
  }
}

/** A row and not the view's message, which hides the tree and so drops the keyboard focus. */
export class ScanningRow extends Row {
  constructor() {
    super(undefined, 'scanning', 'Looking for patterns...', None);
    this.iconPath = new vscode.ThemeIcon('loading~spin');
  }
}

export class GroupRow extends Row {
  constructor(label: string, size: number, isFolder: boolean) {
    super(undefined, label, label, Expanded);
    if (isFolder) this.iconPath = new vscode.ThemeIcon('folder');
    this.describe(String(size), `${size} found`);
  }
}

export class PatternRow extends Row {
  readonly usages: UsagesRow;

  constructor(
    parent: GroupRow,
    key: string,
    readonly found: DetectedPattern,
    inFolder: boolean,
  ) {
    super(parent, key, found.name, Collapsed);
    const { pattern, form, name, place, findings } = found;
    const path = displayPath(place.path);
    const faults = findings.length > 0 && count(findings.length, 'finding');
    this.describe(
      inFolder ? joined(`${form} ${pattern}`, faults, posix.basename(path)) : joined(form, faults, path),
      joined(`${form} ${pattern}`, faults, `in ${path}`),
    );
    this.iconPath = faults ? warningIcon() : new vscode.ThemeIcon(PATTERNS[pattern].icon);
    this.contextValue = isInjectable(found) ? `${menuOf(found)} inject` : menuOf(found);
    this.tooltip = `${name}: ${form} ${pattern}\n${displayPlace(place)}\n\n${explainForm(pattern, form)}`;
    this.opens(place);
    findings.forEach((finding, index) => new FindingRow(this, finding, index));
    this.usages = new UsagesRow(this);
  }
}

export class FindingRow extends Row {
  readonly found: DetectedPattern;

  constructor(
    parent: PatternRow,
    readonly finding: Finding,
    index: number,
  ) {
    super(parent, `${finding.code}.${index}`, finding.message, None);
    this.found = parent.found;
    const fix = finding.fixTitle !== undefined && `Fix: ${finding.fixTitle}`;
    this.describe(finding.code, joined('finding', fix));
    this.tooltip = [finding.message, fix].filter(Boolean).join('\n\n');
    this.iconPath = warningIcon();
    this.contextValue = fix ? 'finding.fixable' : 'finding';
    this.opens(finding.place ?? parent.found.place);
  }
}

/** Open from the start, so that expanding the class is what loads it. */
export class UsagesRow extends Row {
  readonly found: DetectedPattern;
  isRequested = false;

  constructor(parent: PatternRow) {
    super(parent, 'usages', 'Usages', Expanded);
    this.found = parent.found;
    this.iconPath = new vscode.ThemeIcon('references');
    this.describe('searching...');
  }

  show(usages: Usage[]): void {
    this.children.length = 0;
    const byPath = groupBy(usages, ({ place }) => place.path);
    for (const path of [...byPath.keys()].sort())
      new FileRow(this, path, byPath.get(path)!, byPath.size <= 5);
    const total = usages.length === 0 ? 'none' : `${usages.length} in ${count(byPath.size, 'file')}`;
    this.describe(joined(total, bypassCount(usages)));
    this.iconPath = bypassCount(usages) ? warningIcon('references') : new vscode.ThemeIcon('references');
  }

  showFailure(message: string): void {
    this.children.length = 0;
    this.describe('could not be found');
    this.tooltip = message;
  }
}

class FileRow extends Row {
  constructor(parent: UsagesRow, path: string, usages: Usage[], open: boolean) {
    const bypasses = bypassCount(usages);
    super(parent, path, posix.basename(path), open || bypasses ? Expanded : Collapsed);
    const folder = posix.dirname(displayPath(path));
    this.describe(joined(count(usages.length, 'usage'), bypasses, folder !== '.' && folder));
    this.resourceUri = uriOf(path);
    this.iconPath = vscode.ThemeIcon.File;
    usages.forEach((usage, index) => new UsageRow(this, usage, index));
  }
}

class UsageRow extends Row {
  constructor(parent: FileRow, { place, preview, bypasses }: Usage, index: number) {
    super(parent, String(index), preview, None);
    this.describe(joined(bypasses && 'bypassed', `line ${place.from.line + 1}`));
    const fault = bypasses ? '\n\nThis `new` goes around the pattern and makes an instance of its own.' : '';
    this.tooltip = `${preview}\n${displayPlace(place)}${fault}`;
    this.iconPath = bypasses ? warningIcon() : new vscode.ThemeIcon('circle-small');
    this.opens(place);
  }
}

/** The words that the manifest's row menu looks for. Other forms have an owner that a conversion cannot see. */
function menuOf({ pattern, form, isClass, conversions }: DetectedPattern): string {
  if (!isClass) return '';
  if (conversions)
    return [conversions.includes('plain') && 'plain', conversions.includes(pattern) && 'options']
      .filter(Boolean)
      .join(' ');
  const isOrdinaryClass = ['module', 'generic', 'switch', 'registry'].includes(form);
  return isOrdinaryClass ? 'options' : '';
}

function bypassCount(usages: Usage[]): string | false {
  const { length } = usages.filter(({ bypasses }) => bypasses);
  return length > 0 && count(length, 'bypass', 'bypasses');
}
