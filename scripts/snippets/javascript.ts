import { ts } from '../../src/syntax/typescript';
import { hasModifier, jsDocFor, ownComment } from './jsdoc';

type Edit = [start: number, end: number, text: string];

const typeOnlyModifiers = new Set([
  ts.SyntaxKind.PrivateKeyword,
  ts.SyntaxKind.ReadonlyKeyword,
  ts.SyntaxKind.AbstractKeyword,
  ts.SyntaxKind.OverrideKeyword,
]);

/**
 * Rewrites a skeleton as unformatted JavaScript, with JSDoc types and #private members.
 * It knows only the syntax that skeletons use; the tests compile what it writes.
 */
export function toJavaScript(code: string): string {
  const file = ts.createSourceFile('skeleton.ts', code, ts.ScriptTarget.Latest, true);
  // Applied from the end, so offsets hold; the sort is stable, so edits at one place keep their order.
  return editsWithin(file)
    .sort(([a], [b]) => a - b)
    .reduceRight(
      (text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end),
      code,
    );
}

function editsWithin(node: ts.Node): Edit[] {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
    return [[node.getStart(undefined, true), node.end, jsDocFor(node)!]];
  }
  if (isTypeOnly(node) || ts.isDecorator(node)) return [[node.getStart(), node.end, '']];

  const edits = [...documentation(node), ...annotations(node), ...lowering(node)];
  ts.forEachChild(node, (child) => {
    const isType = ts.isTypeNode(child) || ts.isTypeParameterDeclaration(child);
    if (!isType) edits.push(...editsWithin(child));
  });
  return edits;
}

function isTypeOnly(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  return typeOnlyModifiers.has(node.kind);
}

function documentation(node: ts.Node): Edit[] {
  const comment = jsDocFor(node);
  return comment ? [[(ownComment(node) ?? node).getStart(), node.getStart(), `${comment}\n`]] : [];
}

/** Removes `: Type`, `<T>` and a parameter's `?`. */
function annotations(node: ts.Node): Edit[] {
  if (ts.isAsExpression(node)) return [];
  const { type, typeParameters, typeArguments } = node as ts.SignatureDeclaration & ts.NodeWithTypeArguments;
  const list = typeParameters ?? typeArguments;
  const edits: Edit[] = [];
  if (list) edits.push([list.pos - 1, list.end + 1, '']);
  if (ts.isParameter(node) && node.questionToken) edits.push([node.name.end, node.questionToken.end, '']);
  if (type) edits.push([type.pos - 1, type.end, '']);
  return edits;
}

/** What JavaScript spells in another way. */
function lowering(node: ts.Node): Edit[] {
  if (ts.isAsExpression(node)) {
    return [
      [node.getStart(), node.getStart(), `/** @type {${node.type.getText()}} */ (`],
      [node.expression.end, node.end, ')'],
    ];
  }
  if (ts.isIdentifier(node) && namesPrivateMember(node)) return [[node.getStart(), node.getStart(), '#']];
  if (ts.isMethodDeclaration(node) && !node.body) {
    const body = `{ throw new Error('A subclass must implement ${node.name.getText()}()'); }`;
    return [[node.end - 1, node.end, body]];
  }
  if (ts.isClassDeclaration(node)) {
    return (ts.getDecorators(node) ?? []).map(({ expression }) => [
      node.end,
      node.end,
      '\n\n// Where the build supports decorators, this can stand above the class, after an @.\n' +
        `${expression.getText()}(${node.name!.text});`,
    ]);
  }
  return [];
}

function namesPrivateMember(name: ts.Identifier): boolean {
  const { parent } = name;
  const isMemberName =
    (ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent)) && parent.name === name;
  const members = isMemberName ? ts.findAncestor(name, ts.isClassDeclaration)?.members : undefined;
  return (members ?? []).some(
    (member) => member.name?.getText() === name.text && hasModifier(member, ts.SyntaxKind.PrivateKeyword),
  );
}
