import { indentationOf, matchAt, startsLine } from './edits';
import { classesIn, type ClassNode } from './classes';
import { modifierOf } from './declarations';
import { findAll, isJavaScript } from './tree';
import { ts } from './typescript';

export interface FileStyle {
  javascript: boolean;
  newline: string;
  /** One level. */
  indent: string;
  /** Ends a statement: a semicolon or nothing. */
  semi: string;
  quote: '"' | "'";
}

export interface ClassStyle extends FileStyle {
  /** What the lines of members start with. */
  memberIndent: string;
  /** Hides members with `#name`, not with `private`. */
  hashPrivate: boolean;
  explicitPublic: boolean;
  /** `start (a) {` */
  spaceBeforeParameters: boolean;
}

export function fileStyleOf(file: ts.SourceFile): FileStyle {
  const sample = findAll(file, isStyleEvidence, (node) => node.pos < SAMPLED_LENGTH);
  const strings = sample.filter(ts.isStringLiteral).filter((literal) => !ts.isJsxAttribute(literal.parent));
  // Even those who write semicolons leave out the one in `{ a = 1 }`.
  const statements = sample.filter(
    (node) => takesSemicolon(node) && !matchAt(/[ \t]*}/y, file.text, node.end),
  );
  const nested = sample.find((node) => ts.isBlock(node.parent) && indentWithin(node.parent.parent, node));
  return {
    javascript: isJavaScript(file),
    newline: /\r\n?|\n/.exec(file.text)?.[0] ?? '\n',
    indent:
      (nested && indentWithin(nested.parent.parent, nested)) ??
      /^(?:\t| {2,8})(?=[^\s*])/m.exec(file.text)?.[0] ??
      '  ',
    semi: mostly(statements, (node) => file.text[node.end - 1] !== ';') ? '' : ';',
    quote: mostly(strings, (literal) => file.text[literal.end - 1] === '"') ? '"' : "'",
  };
}

/** The class's own habits come first; where it shows none, those of the file's other classes. */
export function classStyleOf(node: ClassNode): ClassStyle {
  const style = fileStyleOf(node.getSourceFile());
  const firstMember = node.members.find(startsLine);
  const indent = (firstMember && indentWithin(node, firstMember)) ?? style.indent;
  const neighbours = classesIn(node.getSourceFile()).flatMap((other) => [...other.members]);
  const evidence = (test: (member: ts.NamedDeclaration) => boolean) => {
    const own = node.members.filter(test);
    return own.length > 0 ? own : neighbours.filter(test);
  };
  const hidden = evidence(
    (member) => hasHashName(member) || (!!member.name && hasKeyword(member, 'PrivateKeyword')),
  );
  const visible = evidence((member) => !ts.isConstructorDeclaration(member) && isVisible(member));
  const visibleMethods = visible.filter(ts.isFunctionLike);
  return {
    ...style,
    indent,
    memberIndent: firstMember ? indentationOf(firstMember) : indentationOf(node) + indent,
    hashPrivate: style.javascript || mostly(hidden, hasHashName),
    spaceBeforeParameters: mostly(
      neighbours.filter((member) => ts.isMethodDeclaration(member) || ts.isConstructorDeclaration(member)),
      ({ parameters }) => node.getSourceFile().text[parameters.pos - 2] === ' ',
    ),
    explicitPublic: mostly(visibleMethods.length > 0 ? visibleMethods : visible, (member) =>
      hasKeyword(member, 'PublicKeyword'),
    ),
  };
}

/** Any text as a string literal in the file's quotes. */
export function stringLiteral(text: string, { quote }: FileStyle): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** Generated lines, whose leading tabs count levels, as text of the file. It starts with the first line's margin. */
export function render(lines: string[], margin: string, style: FileStyle): string {
  const indented = (line: string) =>
    margin + line.replace(/^\t*/, (tabs) => style.indent.repeat(tabs.length));
  return lines.map((line) => (line ? indented(line) : '')).join(style.newline);
}

const SAMPLED_LENGTH = 50_000;

function isStyleEvidence(node: ts.Node): boolean {
  return ts.isStringLiteral(node) || takesSemicolon(node);
}

function takesSemicolon(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isPropertyDeclaration(node)
  );
}

function indentWithin(outer: ts.Node, inner: ts.Node): string | undefined {
  const [around, within] = [indentationOf(outer), indentationOf(inner)];
  return startsLine(inner) && within.startsWith(around)
    ? within.slice(around.length) || undefined
    : undefined;
}

function mostly<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

function hasHashName(member: ts.NamedDeclaration): boolean {
  return member.name !== undefined && ts.isPrivateIdentifier(member.name);
}

function hasKeyword(
  member: ts.Node,
  keyword: 'PublicKeyword' | 'ProtectedKeyword' | 'PrivateKeyword',
): boolean {
  return modifierOf(member, ts.SyntaxKind[keyword]) !== undefined;
}

function isVisible(member: ts.NamedDeclaration): boolean {
  return (
    !!member.name &&
    !hasHashName(member) &&
    !hasKeyword(member, 'PrivateKeyword') &&
    !hasKeyword(member, 'ProtectedKeyword')
  );
}
