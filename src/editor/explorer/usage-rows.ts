import { posix } from 'node:path';
import type { Usage } from '../../patterns/model';
import { groupBy } from '../../syntax/group-by';
import { displayPath, displayPlace } from '../locations';
import { count } from '../../syntax/count';
import * as vscode from '../vscode';
import { joined, NoticeRow, Row, severityIcon } from './rows';

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

/** With more users than this, each starts shut. */
const MOST_OPEN = 5;

/** Adds a row for each class or function that uses the pattern, and one row that holds the tests. */
export function usageRows(pattern: Row, usages: Usage[]): void {
  const tests = usages.filter(({ inTest }) => inTest);
  if (usages.length === 0) new NoticeRow(pattern, 'No users', 'blank');
  userRows(
    pattern,
    usages.filter(({ inTest }) => !inTest),
  );
  if (tests.length > 0) userRows(new TestsRow(pattern, tests), tests);
}

function userRows(parent: Row, usages: Usage[]): void {
  const users = [...groupBy(usages, ({ user, place }) => `${user} ${place.path}`)];
  for (const [key, own] of users.sort(([a], [b]) => a.localeCompare(b)))
    new UserRow(parent, key, own, users.length <= MOST_OPEN);
}

class TestsRow extends Row {
  constructor(parent: Row, usages: Usage[]) {
    super(parent, 'tests', 'Tests', Collapsed);
    this.describe(count(usages.length, 'use'));
    this.iconPath = new vscode.ThemeIcon('beaker');
  }
}

class UserRow extends Row {
  constructor(parent: Row, key: string, usages: Usage[], isOpen: boolean) {
    const [{ user, place }] = usages as [Usage];
    const bypasses = usages.filter(({ bypasses }) => bypasses).length;
    super(parent, `user ${key}`, user, isOpen || bypasses > 0 ? Expanded : Collapsed);
    const path = displayPath(place.path);
    const file = posix.basename(path);
    const uses = joined(count(usages.length, 'use'), bypasses > 0 && count(bypasses, 'bypass', 'bypasses'));
    this.describe(joined(uses, file !== user && file), joined(uses, `in ${path}`));
    this.tooltip = file === user ? path : `${user}\n${path}`;
    this.iconPath = new vscode.ThemeIcon(file === user ? 'file-code' : 'references');
    usages.forEach((usage, index) => new UsageRow(this, usage, index));
  }
}

class UsageRow extends Row {
  constructor(parent: UserRow, { place, preview, bypasses, inTemplate }: Usage, index: number) {
    super(parent, String(index), preview, None);
    this.describe(
      joined(bypasses && 'bypassed', inTemplate && 'in the template', `line ${place.from.line + 1}`),
    );
    const fault = bypasses ? '\n\nThis `new` goes around the pattern and makes an instance of its own.' : '';
    this.tooltip = `${preview}\n${displayPlace(place)}${fault}`;
    this.iconPath = bypasses ? severityIcon('warning') : new vscode.ThemeIcon('circle-small');
    this.opens(place);
  }
}
