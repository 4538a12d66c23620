import { ts } from '../../src/syntax/typescript';

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((modifier) => modifier.kind === kind)
  );
}

/** The JSDoc comment that says in JavaScript what the declaration's own comment and its types say. */
export function jsDocFor(node: ts.Node): string | undefined {
  const tags = [...modifierTags(node), ...templateTags(node), ...typeTags(node)];
  if (tags.length === 0) return undefined;
  const description = ts.getTextOfJSDocComment(ownComment(node)?.comment);
  const lines = [...(description?.split('\n') ?? []), ...tags];
  return lines.length === 1
    ? `/** ${lines[0]} */`
    : `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */`;
}

export function ownComment(node: ts.Node): ts.JSDoc | undefined {
  return node.getChildren().find(ts.isJSDoc);
}

function modifierTags(node: ts.Node): string[] {
  const isPrivate = hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  // Every other private member gets a #name, and no caller needs to know whether that is read-only.
  if (isPrivate) return ts.isConstructorDeclaration(node) ? ['@private'] : [];
  return [ts.SyntaxKind.AbstractKeyword, ts.SyntaxKind.OverrideKeyword, ts.SyntaxKind.ReadonlyKeyword]
    .filter((kind) => hasModifier(node, kind))
    .map((kind) => `@${ts.tokenToString(kind)}`);
}

function templateTags(node: ts.Node): string[] {
  const { typeParameters = [] } = node as { typeParameters?: readonly ts.TypeParameterDeclaration[] };
  return typeParameters.map(({ name, constraint }) =>
    constraint ? `@template {${constraint.getText()}} ${name.text}` : `@template ${name.text}`,
  );
}

function typeTags(node: ts.Node): string[] {
  if (ts.isTypeAliasDeclaration(node)) return [`@typedef {${node.type.getText()}} ${node.name.text}`];
  if (ts.isInterfaceDeclaration(node)) return interfaceTags(node);
  if (ts.isClassDeclaration(node)) {
    const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
    return clause?.types.map((type) => `@implements {${type.getText()}}`) ?? [];
  }
  if (ts.isVariableStatement(node)) return valueTags(node.declarationList.declarations[0]);
  if (ts.isPropertyDeclaration(node)) return isTypedByConstructor(node) ? [] : valueTags(node);
  if (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) {
    const returns = node.type && node.type.kind !== ts.SyntaxKind.VoidKeyword;
    return [...node.parameters.map(parameterTag), ...(returns ? [`@returns {${node.type!.getText()}}`] : [])];
  }
  return [];
}

/** JavaScript infers a field's type from the constructor's assignment. */
function isTypedByConstructor(field: ts.PropertyDeclaration): boolean {
  return !field.initializer && !hasModifier(field, ts.SyntaxKind.StaticKeyword);
}

function valueTags({ type, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): string[] {
  if (type) return [`@type {${type.getText()}}`];
  if (!initializer || !ts.isNewExpression(initializer) || !initializer.typeArguments) return [];
  const typeArguments = initializer.typeArguments.map((argument) => argument.getText()).join(', ');
  return [`@type {${initializer.expression.getText()}<${typeArguments}>}`];
}

function parameterTag({ name, type, initializer, questionToken }: ts.ParameterDeclaration): string {
  const typeText = initializer && ts.isNumericLiteral(initializer) ? 'number' : type?.getText();
  if (!typeText) throw new Error(`The parameter "${name.getText()}" needs a type`);
  return `@param {${typeText}} ${initializer || questionToken ? `[${name.getText()}]` : name.getText()}`;
}

function interfaceTags({ name, members }: ts.InterfaceDeclaration): string[] {
  // @property cannot name a symbol.
  if (members.some((member) => member.name && ts.isComputedPropertyName(member.name))) {
    const literal = members.map((member) => member.getText().replace(/;$/, '')).join('; ');
    return [`@typedef {{ ${literal} }} ${name.text}`];
  }
  return [`@typedef {object} ${name.text}`, ...members.map(propertyTag)];
}

function propertyTag(member: ts.TypeElement): string {
  const { name, type, questionToken } = member as ts.PropertySignature;
  const parameters = ts.isMethodSignature(member)
    ? `(${member.parameters.map((parameter) => parameter.getText()).join(', ')}) => `
    : '';
  return `@property {${parameters}${type!.getText()}} ${questionToken ? `[${name.getText()}]` : name.getText()}`;
}
