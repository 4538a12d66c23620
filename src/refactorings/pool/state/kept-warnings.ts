// The ways in which a field that is built once makes a reused instance differ from a new one, beyond its contents.
import type { Note } from '../../../syntax/model';
import { noteAt } from '../../../syntax/notes';
import { constructorOf, type ClassNode } from '../../../syntax/classes';
import { callOf } from '../../../syntax/expressions';
import { isReference } from '../../../syntax/references';
import { contains, findAll, subtreeOf } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { constructionCode } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { accessOn, codeRunBy, isWriteTarget, keyOf, parameterProperties, writesToThisIn } from '../instance';
import { accessesAtOnce, isMade, runAtOnce, runInConstruction, valuesSet } from './construction';
import type { State } from './state';
import { endOfChain, isPrimitive } from './values';
import { boundNames } from '../../../syntax/declarations';

interface Construction {
  checker: ts.TypeChecker;
  classes: ClassNode[];
  kept: string[];
  values: Map<string, ts.Expression[]>;
  methods: ts.FunctionLikeDeclaration[];
}

/** For `fields`, given that all of `kept` are built once. */
export function keptWarnings(
  { name, node, checker }: Subject,
  { lineage: { classes } }: State,
  kept: string[],
  fields = kept,
): Note[] {
  if (kept.length === 0) return [];
  const construction = {
    checker,
    classes,
    kept,
    values: valuesSet(classes),
    methods: runInConstruction(classes),
  };
  return fields.flatMap((field) => {
    const values = construction.values.get(field) ?? [];
    const dependent =
      parameterProperties(node).find((parameter) => keyOf(parameter) === field) ??
      values.find((value) => readsParameter(construction, value));
    const partner = renewedPartner(construction, values);
    const addition = additionTo(construction, field);
    return [
      dependent &&
        noteAt(
          dependent,
          'kept-from-parameter',
          `${name} builds ${field} once, from a constructor parameter. A reused one keeps what its first caller gave. Keep it only if every caller gives the same.`,
        ),
      partner &&
        noteAt(
          partner.value,
          'kept-apart',
          `${field} and ${partner.name} share an object, but a reused ${name} gets a new ${partner.name} beside its old ${field}. Keep both, or neither.`,
        ),
      addition &&
        noteAt(
          addition,
          'kept-added-to',
          `This runs again on each reuse of ${name}, and adds to the same ${field}. Empty ${field} first, or do this where it is built.`,
        ),
    ].filter((note) => note !== undefined);
  });
}

/** Directly, or through the constructor's locals, other fields and methods. */
function readsParameter({ classes, values, methods }: Construction, value: ts.Expression): boolean {
  const nearest = classes.map(constructorOf).find((constructor) => constructor);
  const handedOn = [
    ...classes.flatMap(parameterProperties),
    ...methods.filter(({ parameters }) => parameters.length > 0).flatMap(({ body }) => writesToThisIn(body!)),
  ].map(keyOf);
  const sources = new Set<ts.Node>([value]);
  for (const source of sources) {
    const constructor = ts.findAncestor(source, ts.isConstructorDeclaration);
    const parameters = [
      'arguments',
      ...(constructor?.parameters ?? []).flatMap(({ name }) => boundNames(name)),
    ];
    for (const use of constructor ? subtreeOf(source).filter(isReference) : []) {
      if (parameters.includes(use.text)) return true;
      for (const part of [...localValues(use), ...changesToLocal(use, source)]) sources.add(part);
    }
    for (const access of accessesAtOnce(source)) {
      const parts = [
        ...(values.get(keyOf(access)) ?? []),
        ...runAtOnce(classes, access).map(({ body }) => body!),
      ];
      // What is set out of sight, as by `Object.assign(this, options)`, is taken to come from the arguments.
      const isUnseen = parts.length === 0 && codeRunBy(classes, access).length === 0;
      if ((isUnseen || handedOn.includes(keyOf(access))) && nearest?.parameters.length) return true;
      for (const part of parts) sources.add(part);
    }
  }
  return false;
}

/** What a constructor's variable starts as. */
function localValues(use: ts.Identifier): ts.Expression[] {
  const constructor = ts.findAncestor(use, ts.isConstructorDeclaration);
  return (constructor ? findAll(constructor, ts.isVariableDeclaration) : [])
    .filter(({ name, parent }) => boundNames(name).includes(use.text) && contains(parent.parent.parent, use))
    .flatMap(({ initializer }) => initializer ?? []);
}

/** The constructor's statements before `source` that assign a variable, fill it or call it for effect. */
function changesToLocal(use: ts.Identifier, source: ts.Node): ts.Statement[] {
  if (localValues(use).length === 0) return [];
  const isChange = (other: ts.Identifier) => {
    const end = endOfChain(other);
    return other.text === use.text && (isWriteTarget(end) || ts.isExpressionStatement(end.parent));
  };
  return ts
    .findAncestor(use, ts.isConstructorDeclaration)!
    .body!.statements.filter(
      (statement) => statement.end <= source.pos && findAll(statement, isReference).some(isChange),
    );
}

/** A field that is built anew, and holds an object that one of these values is made of, as a view is of its buffer. */
function renewedPartner(construction: Construction, values: ts.Expression[]) {
  const held = values.flatMap((value) => objectsIn(construction, value));
  return [...construction.values]
    .filter(([name]) => !construction.kept.includes(name))
    .flatMap(([name, others]) => others.map((value) => ({ name, value })))
    .find(({ value }) => objectsIn(construction, value).some((object) => held.includes(object)));
}

/** The expressions that make the objects which a value may refer to. Those of kept fields are not made again. */
function objectsIn({ checker, kept, values }: Construction, value: ts.Expression): ts.Expression[] {
  const isObject = (node: ts.Node) => !isPrimitive(checker.getTypeAtLocation(endOfChain(node)));
  const parts = new Set([value].filter(isObject));
  for (const part of parts) {
    const locals = subtreeOf(part).filter(isReference).filter(isObject).flatMap(localValues);
    const fields = accessesAtOnce(part).filter((access) => isObject(access) && !kept.includes(keyOf(access)));
    for (const next of [...locals, ...fields.flatMap((access) => values.get(keyOf(access)) ?? [])])
      parts.add(next);
  }
  return [...parts].filter(isMade);
}

const ADDS = /^(?:push|unshift|on|once|subscribe|(?:add|append|prepend|insert)(?:[A-Z]\w*)?)$/;
const EMPTIES =
  /^(?:length|splice|reset|replaceChildren|innerHTML|textContent|(?:clear|remove)(?:[A-Z]\w*)?)$/;

/** A call such as `this.cells.push(…)` in construction, unless that empties the field too. */
function additionTo({ classes, methods }: Construction, field: string): ts.Node | undefined {
  const members = [...classes.flatMap(constructionCode), ...methods.map(({ body }) => body!)]
    .flatMap(accessesAtOnce)
    .filter((access) => keyOf(access) === field)
    .flatMap((access) => accessOn(access) ?? [])
    .filter((member) => callOf(member) ?? isWriteTarget(member));
  if (members.some((member) => EMPTIES.test(keyOf(member)))) return undefined;
  return members.find((member) => callOf(member) && ADDS.test(keyOf(member)));
}
