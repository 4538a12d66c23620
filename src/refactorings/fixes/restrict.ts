import { insertAt, replace, type Edit } from '../../syntax/edits';
import { modifierOf } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';

/** Gives a public member of a TypeScript class another visibility. */
export function restrict(member: ts.HasModifiers, visibility: 'private' | 'protected'): Edit {
  const keyword = modifierOf(member, ts.SyntaxKind.PublicKeyword);
  return keyword
    ? replace(keyword, visibility)
    : insertAt(member, (ts.getModifiers(member)?.[0] ?? member).getStart(), `${visibility} `);
}
