// static async get() { if (!A.it) A.it = await make(); return A.it; }
//   ->  static async get() { A.pending ??= A.create().finally(…); return A.pending; }, with the old body as `create`
import { isSubject, type Target } from '../../analysis/subject';
import { functionAround, isThisValue, stepsOf, type Func } from '../../patterns/syntax/nodes';
import { allows } from '../../project/toolchain';
import { indentationOf, insertAt } from '../../syntax/edits';
import { freeName, hasWord, pascalCase } from '../../syntax/names';
import { refuse } from '../../syntax/notes';
import { fileStyleOf, render } from '../../syntax/style';
import { isJavaScript, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { editBody } from '../writing/class-body';
import { hiddenName } from '../writing/member-names';
import { field } from '../writing/members';
import { orElse } from '../writing/operators';
import { typeText } from '../writing/type-text';
import type { Fix } from './fix';

export const shareStart: Fix = (holder, { node, slot }) => {
  const accessor = functionAround(node)!;
  const file = accessor.getSourceFile();
  const style = fileStyleOf(file);
  const isTyped = !isJavaScript(file);
  const owner = isSubject(holder) && ts.isMethodDeclaration(accessor) ? holder : undefined;
  const self = holder.descendants.length > 0 && stepsOf(accessor).find(isThisValue);
  if (self)
    refuse(
      self,
      'no-fix',
      `This is a subclass of ${holder.name} for some callers, so they cannot share one start. Mend it by hand.`,
    );

  const isTaken = (name: string) => hasWord(file.text, name);
  const noun = pascalCase(slot!.name.replace(/^[#_]+/, ''));
  const [pending, create] = [`pending${noun}`, `create${noun}`].map((wish) =>
    owner ? hiddenName(owner, wish) : freeName([wish, `${wish}Once`], isTaken),
  ) as [string, string];
  const [store, maker] = [pending, create].map((name) => (owner ? `${owner.self}.${name}` : name));
  const given = accessor.parameters.map(
    ({ name, dotDotDotToken }) => (dotDotDotToken ? '...' : '') + name.getText(),
  );
  const site = { project: holder.project, node };
  const ifEmpty = allows(site, 'logicalAssignment') ? '??=' : `= ${store} ${orElse(site)}`;
  const signature = `(${accessor.parameters.map((parameter) => parameter.getText()).join(', ')})${accessor.type ? `: ${accessor.type.getText()}` : ''}`;
  const isDeclared = ts.isFunctionDeclaration(accessor);
  const header = owner
    ? `${isTyped && !create.startsWith('#') ? 'private ' : ''}static async ${create}${signature}`
    : isDeclared
      ? `async function ${create}${signature}`
      : `const ${create} = async ${signature} =>`;

  // The old body stays where it is, under the new header.
  const anchor = owner ? accessor : statementOf(accessor);
  const lines = [
    `\t${store} ${ifEmpty} ${maker}(${given.join(', ')}).finally(() => {`,
    `\t\t${store} = undefined;`,
    '\t});',
    `\treturn ${store};`,
    owner || isDeclared ? '}' : '};',
    '',
    `${header} {`,
  ];
  const write = (code: string[], near: ts.Node) =>
    style.newline +
    render(
      code.map((line) => line.replace(/;$/, style.semi)),
      indentationOf(near),
      style,
    );
  const split = insertAt(accessor, accessor.body!.getStart() + 1, write(lines, anchor));
  const type = `${promiseTypeOf(holder, accessor) ?? `ReturnType<typeof ${maker}>`} | undefined`;
  if (owner) {
    const lastField = owner.node.members.findLast(
      (member) => ts.isPropertyDeclaration(member) && member.end <= accessor.pos,
    );
    return {
      edits: [
        ...editBody(owner, [
          { after: lastField, close: true, blocks: [field(owner, { name: pending, type })] },
        ]),
        split,
      ],
    };
  }
  const variable = statementOf(slot!.home);
  const declaration = `let ${pending}${isTyped ? `: ${type}` : ''};`;
  return { edits: [insertAt(variable, variable.end, write([declaration], variable)), split] };
};

function promiseTypeOf(holder: Target, accessor: Func): string | undefined {
  if (accessor.type || !isSubject(holder)) return accessor.type?.getText();
  const signature = holder.checker.getSignatureFromDeclaration(accessor);
  return signature && typeText(holder, signature.getReturnType());
}
