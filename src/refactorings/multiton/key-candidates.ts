import { constructorOf, type ClassNode } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { callOf } from '../../syntax/expressions';
import { isPlainName } from '../../syntax/names';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { parameterNames } from '../construction/parameters';

/** The constructor's parameters, each followed by the properties that the class's own file shows it to have. */
export function keyCandidatesOf(node: ClassNode, className: string): string[] {
  const parameters = constructorOf(node)?.parameters ?? [];
  return parameterNames(parameters, className).flatMap((name, index) => {
    const properties = new Set(propertiesOf(parameters[index]!).filter((property) => property !== undefined));
    return [name, ...[...properties].filter(isPlainName).map((property) => `${name}.${property}`)];
  });
}

function propertiesOf(parameter: ts.ParameterDeclaration): (string | undefined)[] {
  const { name, type, parent, dotDotDotToken } = parameter;
  if (dotDotDotToken || ts.isArrayBindingPattern(name) || (type && ts.isToken(type))) return [];
  const declared = type ? membersOf(type).filter(ts.isPropertySignature).map(declaredName) : [];
  if (ts.isObjectBindingPattern(name)) return [...declared, ...propertiesBoundBy(name)];
  const isParameter = (value?: ts.Node) => value?.getText() === name.text;
  const read = findAll(parent, ts.isPropertyAccessExpression)
    .filter((access) => isParameter(access.expression) && !callOf(access) && access.name.text !== 'length')
    .map((access) => access.name.text);
  const bound = findAll(parent, ts.isVariableDeclaration).flatMap((variable) =>
    ts.isObjectBindingPattern(variable.name) && isParameter(variable.initializer)
      ? propertiesBoundBy(variable.name)
      : [],
  );
  return [...declared, ...read, ...bound];
}

function propertiesBoundBy({ elements }: ts.ObjectBindingPattern): string[] {
  return elements.flatMap((element) =>
    element.dotDotDotToken ? [] : (element.propertyName ?? element.name).getText(),
  );
}

/** Of a type that is written out, or declared at the top of the same file. */
function membersOf(type: ts.TypeNode): readonly ts.TypeElement[] {
  if (ts.isTypeLiteralNode(type)) return type.members;
  if (!ts.isTypeReferenceNode(type)) return [];
  return type.getSourceFile().statements.flatMap((statement) => {
    if (!ts.isDeclarationStatement(statement) || statement.name?.text !== type.typeName.getText()) return [];
    if (ts.isInterfaceDeclaration(statement)) return [...statement.members];
    return ts.isTypeAliasDeclaration(statement) && ts.isTypeLiteralNode(statement.type)
      ? [...statement.type.members]
      : [];
  });
}
