import type { Note } from '../../../syntax/model';
import { noteAt } from '../../../syntax/notes';
import { isStatic } from '../../../syntax/declarations';
import { isThis, wrapped } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { constructionCode } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { selfReferences } from '../instance';
import type { State } from './state';
import { survivesReuse } from '../reactive/mobx-calls';

/** State that belongs to an instance but lies outside it, where reuse cannot reach. */
export function hiddenStateWarnings({ name }: Subject, { lineage: { classes } }: State): Note[] {
  const members = classes.flatMap((node) => node.members.filter((member) => !isStatic(member)));
  const decorators = members.flatMap(
    (member) => (ts.canHaveDecorators(member) && ts.getDecorators(member)) || [],
  );
  const renewed = classes
    .flatMap(constructionCode)
    .flatMap(tablesKeyedBySelf)
    .map((table) => table.getText());
  const tables = members.flatMap(tablesKeyedBySelf).filter((table) => !renewed.includes(table.getText()));
  return [
    ...decorators
      .filter((decorator) => !survivesReuse(decorator))
      .slice(0, 1)
      .map((decorator) => {
        const message = `What a decorator like this puts into each ${name}, or keeps for it, is not renewed on reuse. Check that it need not be.`;
        return noteAt(decorator, 'decorated-member', message);
      }),
    ...tables.slice(0, 1).map((table) => {
      const message = `What ${table.getText()} keeps for each ${name} is still there when it is reused. Remove it before each release.`;
      return noteAt(table, 'outside-state', message);
    }),
  ];
}

/** The `cache` of `cache.set(this, value)`. */
function tablesKeyedBySelf(code: ts.Node): ts.Expression[] {
  return selfReferences(code).flatMap((self) => {
    const key = wrapped(self);
    const call = key.parent;
    if (!isThis(self) || !ts.isCallExpression(call) || call.arguments[0] !== key) return [];
    if (!ts.isPropertyAccessExpression(call.expression)) return [];
    const { expression: table, name } = call.expression;
    const isEntry = name.text === 'set' && call.arguments.length === 2;
    return isEntry && selfReferences(table).length === 0 ? [table] : [];
  });
}
