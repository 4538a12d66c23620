import { baseOf, constructorOf, visibilityOf } from '../../source/classes';
import { applyEdits, insertAt, matchAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { pascalCase } from '../../source/names';
import { stringLiteral } from '../../source/style';
import { declaredName, docsOf, findAll, isPrimitiveLiteral, modifierOf, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Block } from '../shared/class-body';
import { instanceFields } from '../shared/lineage';
import { hiddenName } from '../shared/member-names';
import { orUndefined, ownParameters } from '../shared/parameters';
import { typeText } from '../shared/type-text';
import type { Subject } from '../subject';
import { isTypeChecked } from '../verify';
import { indentEdits } from './indent';
import { staysInPlace } from './keep';
import { parameterProperties } from './properties';
import { isReadonly, memberOfThis, staysReadonly, writableTarget } from './readonly';
import { definesFields, type Variant } from './variant';

/** Fields and parameter properties, taken apart into declarations and the statements that give them their values. */
export interface FieldMoves {
  edits: Edit[];
  /** Fields in place of the parameter properties. */
  declarations: Block;
  fromParameters: string[];
  fromInitializers: string[];
  /** Methods that hold an initializer whose type has no name here. */
  makers: Block[];
}

/** `calls` are the edits of callers, some of which may lie in the text that moves. */
export function moveFields(subject: Subject, variant: Variant, kept: string[], calls: Edit[]): FieldMoves {
  const { node, style } = subject;
  const moves: FieldMoves = {
    edits: [],
    declarations: [],
    fromParameters: [],
    fromInitializers: [],
    makers: [],
  };
  const assignment = (field: ts.PropertyDeclaration | ts.ParameterDeclaration, value: string) => {
    const guard = kept.includes(declaredName(field) ?? '')
      ? `if (${memberOfThis(field)} === undefined) `
      : '';
    return `${guard}${writableTarget(subject, variant, field)} = ${value};`;
  };

  for (const parameter of parameterProperties(node)) {
    moves.declarations.push(fieldFor(subject, parameter));
    moves.fromParameters.push(assignment(parameter, parameter.name.getText()));
    moves.edits.push(...ts.getModifiers(parameter)!.map(removeKeyword));
  }
  for (const field of instanceFields(node).filter(
    (candidate) => !(staysInPlace(candidate, kept) && candidate.initializer),
  )) {
    const { initializer } = field;
    const type = field.type ? undefined : inferredType(subject, field);
    let value = initializer && movedText(subject, field, calls);
    let annotation = type;
    if (value !== undefined && !field.type && type === undefined && !style.javascript) {
      const maker = hiddenName(
        subject,
        `create${pascalCase(declaredName(field) ?? 'field')}`,
        variant.structural ? 'static' : 'instance',
      );
      const owner = variant.structural ? subject.self : 'this';
      moves.makers.push([
        `${maker.startsWith('#') ? '' : 'private '}${variant.structural ? 'static ' : ''}${maker}() {`,
        `\treturn ${value};`,
        '}',
      ]);
      annotation = `ReturnType<${maker.startsWith('#') || variant.structural ? `typeof ${owner}.${maker}` : `${subject.self}${node.typeParameters ? `<${node.typeParameters.map(({ name }) => name.text).join(', ')}>` : ''}[${stringLiteral(maker, style)}]`}>`;
      value = `${owner}.${maker}()`;
    }
    if (value !== undefined) moves.fromInitializers.push(assignment(field, value));
    moves.edits.push(
      ...(style.javascript
        ? redeclareInJavaScript(subject, variant, field, type)
        : redeclare(subject, field, annotation)),
    );
  }
  return moves;
}

function movedText({ style }: Subject, field: ts.PropertyDeclaration, calls: Edit[]): string {
  const file = field.getSourceFile();
  const value = field.initializer!;
  const start = value.pos + matchAt(/\s*/y, file.text, value.pos).length;
  const edits = [
    ...calls.filter((edit) => edit.file === file),
    ...indentEdits(value, { start, end: value.end }, style.indent),
  ];
  return applyEdits(file.text, edits, { start, end: value.end });
}

function inferredType(subject: Subject, field: ts.PropertyDeclaration): string | undefined {
  const { initializer } = field;
  if (initializer && ts.isAssertionExpression(initializer) && initializer.type.getText() !== 'const')
    return initializer.type.getText();
  const value = initializer && unwrap(initializer);
  const isEmpty = !value || isPrimitiveLiteral(value) || value.getText() === '[]';
  const isBuiltIn =
    value &&
    ts.isNewExpression(value) &&
    /^(?:Weak)?(?:Map|Set)$|^Array$/.test(value.expression.getText()) &&
    !value.typeArguments &&
    !value.arguments?.length;
  const type = subject.checker.getTypeAtLocation(field);
  if (
    value &&
    ts.isNewExpression(value) &&
    value.typeArguments &&
    !subject.style.javascript &&
    /^[\w$.]+$/.test(value.expression.getText()) &&
    !(type.flags & ts.TypeFlags.Any)
  ) {
    const written = `${value.expression.getText()}<${value.typeArguments.map((argument) => argument.getText()).join(', ')}>`;
    if (type.getSymbol()?.name === value.expression.getText().split('.').at(-1)) return written;
  }
  const text = typeText(subject, type, {
    allowAny: isEmpty || isBuiltIn,
    optional: field.questionToken !== undefined,
  });
  if (subject.style.javascript) return text === 'any' ? undefined : text;
  return text ?? (value && isEmpty ? subject.checker.typeToString(type) : undefined);
}

/** `age = 0` becomes `age!: number`. */
function redeclare(subject: Subject, field: ts.PropertyDeclaration, annotation: string | undefined): Edit[] {
  const { initializer, name, type, questionToken, exclamationToken } = field;
  const isSetByConstructor = findAll(constructorOf(subject.node) ?? name, ts.isPropertyAccessExpression).some(
    (access) => access.getText() === memberOfThis(field),
  );
  const readonly = modifierOf(field, ts.SyntaxKind.ReadonlyKeyword);
  const edits = readonly && !staysReadonly(subject, field) ? [removeKeyword(readonly)] : [];
  if ((!initializer && !isSetByConstructor) || modifierOf(field, ts.SyntaxKind.DeclareKeyword)) return edits;

  const written = type?.getText() ?? (initializer || annotation !== 'any' ? annotation : undefined);
  const isRedeclared = initializer !== undefined && redeclaresInherited(subject, field);
  const override = isRedeclared ? modifierOf(field, ts.SyntaxKind.OverrideKeyword) : undefined;
  const mark =
    written !== undefined && !questionToken && !exclamationToken && !isRedeclared && !admitsUndefined(written)
      ? '!'
      : '';
  const first = ts.getModifiers(field)?.[0] ?? name;
  return [
    ...(isRedeclared ? [insertAt(field, first.getStart(), 'declare ')] : []),
    ...(override ? [removeKeyword(override)] : []),
    ...edits,
    insertAt(
      field,
      (questionToken ?? exclamationToken ?? name).end,
      type || written === undefined ? mark : `${mark}: ${written}`,
    ),
    ...(initializer ? [dropInitializer(field)] : []),
  ].filter(({ start, end, text }) => start < end || text);
}

function redeclareInJavaScript(
  subject: Subject,
  { explicit }: Variant,
  field: ts.PropertyDeclaration,
  type: string | undefined,
): Edit[] {
  const { newline, memberIndent } = subject.style;
  const isChecked = explicit && isTypeChecked(subject, field.getSourceFile());
  const doc = docsOf(field).at(-1);
  const isTyped = ts.getJSDocType(field) !== undefined;
  const needsType = !isTyped && type !== undefined && (field.initializer !== undefined || isChecked);
  const isOneLine = doc && !/[\r\n]/.test(doc.getText());
  const tag = doc
    ? insertAt(
        doc,
        doc.getText().replace(/\s*\*\/$/, '').length + doc.pos,
        `${isOneLine ? '' : `${newline}${memberIndent} *`} @type {${type}}`,
      )
    : insertAt(field, field.getStart(), `/** @type {${type}} */${newline}${memberIndent}`);
  const placeholder =
    isChecked && (isTyped || needsType)
      ? [insertAt(field, field.name.end, ' = /** @type {*} */ (undefined)')]
      : [];
  return [
    ...(needsType ? [tag] : []),
    ...placeholder,
    ...(field.initializer ? [dropInitializer(field)] : []),
  ];
}

function dropInitializer(field: ts.PropertyDeclaration): Edit {
  const equals = field.initializer!.pos - 1;
  const start = field.getSourceFile().text.slice(0, equals).trimEnd().length;
  // Left bare, a field with one of these names would be read as a modifier of the next member.
  const needsEnd = /^(?:get|set|static)$/.test(field.name.getText()) && field.end === field.initializer!.end;
  return replaceSpan(field, start, field.initializer!.end, needsEnd ? ';' : '');
}

function fieldFor(subject: Subject, parameter: ts.ParameterDeclaration): string {
  const constructor = parameter.parent as ts.ConstructorDeclaration;
  const inferred = ownParameters(subject, constructor)[constructor.parameters.indexOf(parameter)]!.type;
  const type =
    inferred ??
    (parameter.initializer && /^[\w$.]+$/.test(parameter.initializer.getText())
      ? `typeof ${parameter.initializer.getText()}`
      : parameter.initializer && ts.isCallExpression(parameter.initializer)
        ? `ReturnType<typeof ${parameter.initializer.expression.getText()}>`
        : 'any');
  const visibility = visibilityOf(parameter);
  const isRedeclared = redeclaresInherited(subject, parameter);
  const modifiers = [
    isRedeclared && 'declare',
    (visibility !== 'public' || subject.style.explicitPublic) && visibility,
    !isRedeclared && modifierOf(parameter, ts.SyntaxKind.OverrideKeyword) && 'override',
    isReadonly(parameter) && staysReadonly(subject, parameter) && 'readonly',
  ].filter((modifier) => typeof modifier === 'string');
  const isExact = subject.program.getCompilerOptions().exactOptionalPropertyTypes;
  const tail = parameter.questionToken
    ? `?: ${isExact ? orUndefined(type) : type}`
    : `${isRedeclared || admitsUndefined(type) ? '' : '!'}: ${type}`;
  return `${[...modifiers, parameter.name.getText()].join(' ')}${tail};`;
}

/** With no initializer, such a field would wipe what the base set, and the compiler asks for `declare`. */
function redeclaresInherited(
  subject: Subject,
  field: ts.PropertyDeclaration | ts.ParameterDeclaration,
): boolean {
  const base = baseOf(subject.node);
  const inherited = base && subject.checker.getTypeAtLocation(base).getProperty(declaredName(field) ?? '');
  return inherited !== undefined && definesFields(subject, field) && !ts.getDecorators(field);
}

function admitsUndefined(type: string): boolean {
  return /^(?:any|unknown)$|^[^(<{[]*\|\s*undefined$/.test(type);
}

function removeKeyword(keyword: ts.Node): Edit {
  return {
    ...replace(keyword, ''),
    end: keyword.end + matchAt(/[ \t]*/y, keyword.getSourceFile().text, keyword.end).length,
  };
}
