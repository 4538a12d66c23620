// What a reused instance does in place of the constructor's head.
import { replace } from '../../../syntax/edits';
import {
  baseOf,
  constructorOf,
  isAbstract,
  visibilityOf,
  superCallsIn,
  type ClassNode,
} from '../../../syntax/classes';
import { accessedName } from '../../../syntax/expressions';
import { contains, findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { constructionCode } from '../../../analysis/lineage';
import { forwardedArguments, type Gate } from '../../writing/accessor';
import { builtIn, hasBuiltIn } from '../../writing/built-ins';
import type { Block } from '../../writing/class-body';
import { hiddenName } from '../../writing/member-names';
import { cast, indented, method } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import { ownKeys } from '../environment';
import { accessOn, codeRunBy, isDefinition, objectCallOn, selfReferences } from '../instance';
import type { State } from '../state/state';
import { copyOf, type Rewrite } from './rewrite';
import { allows } from '../../../project/toolchain';

export interface BaseState {
  statements: string[];
  /** The methods that they call. */
  helpers: Block[];
}

/** The head's statements, with the inherited state copied from a new object of the base in place of `super(…)`. */
export function baseStateOf(rewrite: Rewrite, gate: Gate, head: ts.Statement[]): BaseState {
  const { subject, state } = rewrite;
  const copier = state.restoration.by === 'copy' ? copierOf(subject, state) : undefined;
  const restore = (args: string, call?: ts.CallExpression) =>
    copier ? copier.copy(newBase(rewrite, args, call)) : 'undefined';
  const helpers = copier?.helpers ?? [];
  if (!constructorOf(subject.node))
    return { helpers, statements: copier ? [`${restore(forwardedArguments(subject, gate))};`] : [] };

  const argumentsOf = (call: ts.CallExpression) =>
    copyOf(rewrite, call, [], { start: call.arguments.pos, end: call.end - ')'.length }).replace(
      /^ +| +$/g,
      '',
    );
  const statements = head.flatMap((statement) => {
    const supers = superCallsIn(statement);
    if (!copier && ts.isExpressionStatement(statement) && supers[0] === statement.expression) return [];
    return copyOf(
      rewrite,
      statement,
      supers.map((call) => replace(call, restore(argumentsOf(call), call))),
    );
  });
  return { helpers, statements };
}

function copierOf(
  subject: Subject,
  { properties, lineage }: State,
): { copy(source: string): string; helpers: Block[] } {
  const object = builtIn(subject, 'Object');
  const [, ...bases] = lineage.classes;
  const isPlainData = !properties.calls
    .filter(isDefinition)
    .some(({ call }) => bases.some((base) => contains(base, call)));
  if (isPlainData && hasBuiltIn(subject, 'Object', 'assign'))
    return { copy: (source) => `${object}.assign(this, ${source})`, helpers: [] };
  if (hasBuiltIn(subject, 'Object', 'getOwnPropertyDescriptors') && allows(subject, 'propertyDescriptors'))
    return {
      copy: (source) => `${object}.defineProperties(this, ${object}.getOwnPropertyDescriptors(${source}))`,
      helpers: [],
    };

  const name = hiddenName(subject, 'copyProperties');
  const descriptor = cast(subject, `${object}.getOwnPropertyDescriptor(source, key)`, 'PropertyDescriptor');
  const body = [
    `for (const key of ${ownKeys(subject, 'source')}) {`,
    ...indented([`${object}.defineProperty(target, key, ${descriptor});`]),
    '}',
  ];
  const parameters = ['target', 'source'].map((parameter) => ({ name: parameter, type: 'object' }));
  return {
    copy: (source) => `${subject.self}.${name}(this, ${source})`,
    helpers: [method(subject, { name, hidden: true, parameters, returns: 'void', body })],
  };
}

/** An object as `super(args)` leaves it. */
function newBase({ subject, state, variant }: Rewrite, args: string, call?: ts.CallExpression): string {
  const { classes } = state.lineage;
  const base = baseOf(subject.node)!;
  const bases = classes.slice(1);
  const constructor = bases.map(constructorOf).find((found) => found);
  const isPublic = !constructor || visibilityOf(constructor) === 'public';
  const isOverloaded = bases.some(({ members }) => members.filter(ts.isConstructorDeclaration).length > 1);
  const needsPrototype = bases.some((other) => dependsOnSubclass(classes, other));
  // Arguments that are passed on fit no single overload, and those of JavaScript may never have been checked.
  const mayNotFit = (isOverloaded && !call) || (variant.explicit && subject.style.javascript);
  if (isPublic && !bases.slice(0, 1).some(isAbstract) && !mayNotFit && !needsPrototype)
    return `new ${base.getText()}(${args})`;

  const name = base.expression.getText();
  if (!hasBuiltIn(subject, 'Reflect')) {
    const untyped = `(${cast(subject, name, 'any')})`;
    if (!needsPrototype) return `new ${untyped}(${args})`;
    // Below ES2015 a class is a function, which can be called on any object.
    const blank = `${builtIn(subject, 'Object')}.create(${subject.self}.prototype)`;
    return `((base) => ${untyped}.apply(base, [${args}]) || base)(${blank})`;
  }
  // In a plain array, a callback's parameters would lose their types.
  const hasCallback = call && findAll(call, ts.isParameter).some(({ type }) => !type);
  const list =
    hasCallback && isPublic
      ? cast(subject, `[${args}]`, `ConstructorParameters<typeof ${base.getText()}>`)
      : `[${args}]`;
  return `${builtIn(subject, 'Reflect')}.construct(${name}, ${list}, ${subject.self})`;
}

/** Whether a base's construction calls methods or looks at the class, and so has to run with the right prototype. */
function dependsOnSubclass(classes: ClassNode[], base: ClassNode): boolean {
  const looksAtClass = (self: ts.Node) => {
    const access = accessOn(self);
    const change = objectCallOn(self);
    if (!access) return !change || !isDefinition(change);
    return [undefined, 'constructor'].includes(accessedName(access)) || codeRunBy(classes, access).length > 0;
  };
  return constructionCode(base).some(
    (code) =>
      [code, ...findAll(code, ts.isMetaProperty)].some(ts.isMetaProperty) ||
      selfReferences(code).some(looksAtClass),
  );
}
