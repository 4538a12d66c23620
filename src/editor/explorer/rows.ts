import { posix } from 'node:path';
import { explainForm } from '../../patterns/explanations';
import { SHARED_PATTERNS, type DetectedPattern, type Finding } from '../../patterns/model';
import type { Place } from '../../syntax/model';
import { displayPath, displayPlace, locationOf } from '../locations';
import { count } from '../../syntax/count';
import { isInjectable } from '../../refactorings/inject/descriptor';
import * as vscode from '../vscode';
import { canExclude } from './exclude';
import { PATTERNS } from './scan';

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export function severityIcon(severity: 'error' | 'warning'): vscode.ThemeIcon {
  return new vscode.ThemeIcon(severity, new vscode.ThemeColor(`list.${severity}Foreground`));
}

export function joined(...parts: (string | false)[]): string {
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
export class NoticeRow extends Row {
  constructor(parent: Row | undefined, text: string, icon: string) {
    super(parent, text, text, None);
    this.iconPath = new vscode.ThemeIcon(icon);
  }
}

export class GroupRow extends Row {
  constructor(key: string, label: string, size: number) {
    super(undefined, key, label, Expanded);
    this.describe(String(size), `${size} found`);
  }
}

export class FolderRow extends GroupRow {
  constructor(
    readonly folder: string,
    label: string,
    size: number,
  ) {
    super(folder, label, size);
    this.iconPath = new vscode.ThemeIcon('folder');
    if (canExclude(folder)) this.contextValue = 'excludable';
  }
}

export class PatternRow extends Row {
  readonly folder: string;
  /** Set when the row is first expanded. */
  usagesAdded?: Promise<void>;

  constructor(
    parent: GroupRow,
    key: string,
    readonly found: DetectedPattern,
    inFolder: boolean,
  ) {
    super(parent, key, found.name, Collapsed);
    const { pattern, form, name, place } = found;
    const path = displayPath(place.path);
    this.folder = posix.dirname(place.path);
    const findings = found.findings.filter(({ severity }) => severity !== 'hint');
    const faults = findings.length > 0 && count(findings.length, 'finding');
    const users = found.users !== undefined && count(found.users, 'user');
    // What matters most comes first, since a narrow view cuts off the end.
    this.describe(
      inFolder ? joined(users, `${form} ${pattern}`, posix.basename(path)) : joined(users, form, path),
      joined(`${form} ${pattern}`, faults, `in ${path}`, users),
    );
    const worst = findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
    this.iconPath = faults ? severityIcon(worst) : new vscode.ThemeIcon(PATTERNS[pattern].icon);
    this.contextValue = joined(
      SHARED_PATTERNS.includes(pattern) && 'shared',
      menuOf(found),
      isInjectable(found) && 'inject',
      canExclude(this.folder) && 'excludable',
    );
    this.tooltip = `${joined(`${name}: ${form} ${pattern}`, users, faults)}\n${displayPlace(place)}\n\n${explainForm(pattern, form)}`;
    this.opens(place);
    findings.forEach((finding, index) => new FindingRow(this, finding, index));
  }
}

export class FindingRow extends Row {
  readonly found: DetectedPattern;

  constructor(
    parent: PatternRow,
    readonly finding: Finding,
    index: number,
  ) {
    const { code, title, message, severity, fixTitle, place = parent.found.place } = finding;
    super(parent, `${code}.${index}`, title, None);
    this.found = parent.found;
    const fix = fixTitle !== undefined && `Fix: ${fixTitle}`;
    this.describe(posix.basename(displayPlace(place)), joined(message, 'finding', fix));
    this.tooltip = [`${message} (${code})`, fix].filter(Boolean).join('\n\n');
    this.iconPath = severityIcon(severity === 'error' ? 'error' : 'warning');
    this.contextValue = fix ? 'finding.fixable' : 'finding';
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
