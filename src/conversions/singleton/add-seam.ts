import { insertAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { findAll, isReference, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import { editBody, methodAnchorOf } from '../shared/class-body';
import type { ExistingSingleton } from '../shared/existing-singleton';
import { claimPublicNames } from '../shared/member-names';
import type { Subject } from '../subject';
import { seamMethods } from './seam';

/** Adds the missing methods of the test seam, and leaves the singleton as it was written. */
export function addSeam(
  subject: Subject,
  { form, store, creation, accessor }: ExistingSingleton,
  missing: string[],
): Draft {
  const locals = accessor ? findAll(accessor, ts.isVariableDeclaration) : [];
  const local = locals.find((candidate) =>
    findAll(accessor!, isReference).some(
      (name) =>
        name.text === candidate.name.getText() && ts.findAncestor(name, (node) => store.matches(node)),
    ),
  );
  if (local)
    refuse(
      local,
      'accessor-does-more',
      `A test seam needs to reach the instance of ${subject.name} too. Move this variable out of the accessor first.`,
    );

  const [holder] = store.declarations.flatMap(
    (declaration): (ts.PropertyDeclaration | ts.VariableDeclaration)[] => {
      if (form === 'global') return [];
      return ts.isPropertyDeclaration(declaration)
        ? [declaration]
        : ts.isVariableStatement(declaration)
          ? [...declaration.declarationList.declarations]
          : [];
    },
  );
  const empty = holder?.initializer?.kind === ts.SyntaxKind.NullKeyword ? 'null' : 'undefined';
  // The parameter is named `instance`, and so may a module variable be.
  const name = store.text === 'instance' ? 'replacement' : 'instance';
  const bodies = {
    set: `${store.text} = ${form === 'async' ? `Promise.resolve(${name})` : name};`,
    reset:
      form === 'global'
        ? `delete ${store.text};`
        : `${store.text} = ${form === 'eager' ? creation.getText() : empty};`,
  };
  const insertion = {
    after: accessor ?? methodAnchorOf(subject.node),
    blocks: seamMethods(subject, bodies, missing, name),
  };
  return combine(
    claimPublicNames(subject, missing),
    { edits: editBody(subject, [insertion]) },
    { edits: holder ? makeResettable(holder, form !== 'eager' && empty === 'undefined') : [] },
  );
}

function makeResettable(
  holder: ts.PropertyDeclaration | ts.VariableDeclaration,
  takesUndefined: boolean,
): Edit[] {
  const readonly = modifierOf(holder, ts.SyntaxKind.ReadonlyKeyword);
  const type = holder.type ?? ts.getJSDocType(holder);
  const isOptional = ts.isPropertyDeclaration(holder) && holder.questionToken !== undefined;
  const widens =
    takesUndefined && type && !isOptional && !/\b(?:undefined|unknown|any)\b/.test(type.getText());
  return [
    ...(readonly ? [replaceSpan(readonly, readonly.pos, readonly.end, '')] : []),
    ...(widens ? [insertAt(type, type.end, ' | undefined')] : []),
    ...(widens && holder.exclamationToken ? [replace(holder.exclamationToken, '')] : []),
  ];
}
