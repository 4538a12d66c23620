import { constructorOf } from '../../source/classes';
import type { Edit } from '../../source/edits';
import { hasWord } from '../../source/names';
import { findAll, isReference } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import { forwardedArguments, type Gate } from '../shared/accessor';
import type { Block } from '../shared/class-body';
import { instanceFields } from '../shared/lineage';
import { argumentList, boundNames, type Parameter } from '../shared/parameters';
import { readsArguments } from '../shared/signature';
import type { Subject } from '../subject';
import type { Clearing } from './clearing';
import {
  headWithout,
  nameParameters,
  parametersAsWritten,
  variablesPassed,
  type Halves,
} from './constructor';
import type { FieldMoves } from './fields';
import type { Restoration } from './inheritance';
import { helperNamed, type Helper, type Variant } from './variant';

export interface Ingredients {
  halves: Halves;
  fields: FieldMoves;
  clearing: Clearing;
  restoration: Restoration;
  /** The edits of callers, some of which may lie in text that is copied. */
  calls: Edit[];
}

/** The methods that make an instance as good as new. A new one runs the same `initialize` as a reused one. */
export interface Initialization {
  /** What `acquire` does to an idle instance. */
  onReuse(receiver: string): string[];
  /** What the constructor does after `super(…)`. */
  onConstruction: string[];
  /** The whole of `initialize`, less the constructor's own statements. Empty if there is nothing to initialize. */
  initialize: Block;
  before: Block[];
  after: Block[];
  edits: Edit[];
}

export function initializationOf(
  subject: Subject,
  variant: Variant,
  gate: Gate,
  ingredients: Ingredients,
): Initialization {
  const { halves, fields, clearing, restoration, calls } = ingredients;
  const constructor = constructorOf(subject.node);
  const replayed = constructor
    ? headWithout(subject, halves.head, restoration.instead, calls)
    : restoration.instead
      ? [`${restoration.instead(forwardedArguments(subject, gate))};`]
      : [];
  // What a new object has just got from its base, `initialize` must not take away: only `reuse` deletes then.
  const hasReuse = replayed.length > 0;
  const [initialize, reuse, resetFields] = ['initialize', 'reuse', 'initializeFields'].map((wish) =>
    helperNamed(subject, variant, wish),
  ) as [Helper, Helper, Helper];

  const cleared = [...(hasReuse ? [] : clearing.deletions), ...clearing.blanks];
  const isApart =
    (variant.explicit && !subject.style.javascript && halves.tail.length > 0) || hidesOuterNames(subject);
  const apart = isApart ? [...cleared, ...fields.fromInitializers] : [];
  const prologue =
    apart.length === 0
      ? [...cleared, ...fields.fromParameters, ...fields.fromInitializers]
      : fieldsApart(cleared, fields, `${resetFields.call('this')};`);
  const hasWork = prologue.length > 0 || halves.tail.length > 0;

  const written = constructor ? parametersAsWritten(subject, constructor, calls) : gate.parameters;
  const countsArguments = constructor !== undefined && readsArguments(constructor);
  if (countsArguments && hasReuse && halves.tail.some(readsArguments)) {
    refuse(
      constructor,
      'reads-arguments',
      `The constructor of ${subject.name} reads \`arguments\` after super(). Give it a rest parameter first.`,
    );
  }
  const parameters = !constructor ? [] : hasReuse ? variablesPassed(subject, constructor, halves) : written;
  const initializeThis =
    countsArguments && !hasReuse
      ? `Reflect.apply(${variant.structural ? subject.self : 'this'}.${initialize.name}, this, arguments);`
      : `${initialize.call('this', argumentList(parameters))};`;
  const onConstruction = hasWork ? [initializeThis] : [];
  const reuseBody = [...clearing.deletions, ...replayed, ...onConstruction];
  const takesArguments = hasReuse ? Boolean(constructor) || !restoration.byReset : constructor !== undefined;
  const entry = hasReuse ? reuse : hasWork ? initialize : undefined;

  return {
    onReuse: (receiver) =>
      entry ? [`${entry.call(receiver, takesArguments ? argumentList(gate.parameters) : '')};`] : [],
    onConstruction,
    initialize: hasWork ? initialize.write({ parameters, body: prologue }) : [],
    before: hasReuse
      ? [reuse.write({ parameters: takesArguments ? unusedMarked(written, reuseBody) : [], body: reuseBody })]
      : [],
    after: [
      ...(apart.length > 0 ? [resetFields.write({ body: fieldsBody(cleared, fields) })] : []),
      ...fields.makers,
    ],
    edits: hasReuse || countsArguments || !hasWork ? [] : nameParameters(subject, written),
  };
}

/** An initializer may read a parameter property, which a later clearing would undo: then that comes first. */
function fieldsApart(cleared: string[], fields: FieldMoves, call: string): string[] {
  return readsParameters(fields)
    ? [...cleared, ...fields.fromParameters, call]
    : [call, ...fields.fromParameters];
}

function fieldsBody(cleared: string[], fields: FieldMoves): string[] {
  return readsParameters(fields) ? fields.fromInitializers : [...cleared, ...fields.fromInitializers];
}

function readsParameters({ fromParameters, fromInitializers }: FieldMoves): boolean {
  return fromParameters.length > 0 && fromInitializers.some((statement) => /=[^]*\bthis\b/.test(statement));
}

/** Whether, next to the constructor's names, a field's initializer would mean something else. */
function hidesOuterNames({ node }: Subject): boolean {
  const constructor = constructorOf(node);
  const isDeclaration = (part: ts.Node): part is ts.VariableDeclaration =>
    ts.isVariableDeclaration(part) ||
    ts.isParameter(part) ||
    ts.isFunctionDeclaration(part) ||
    ts.isClassDeclaration(part);
  const own = new Set(
    (constructor ? findAll(constructor, isDeclaration) : []).flatMap(({ name }) =>
      name ? boundNames(name) : [],
    ),
  );
  return instanceFields(node).some(
    (field) => field.initializer && findAll(field, isReference).some(({ text }) => own.has(text)),
  );
}

/** Where `reset()` stands in for the base's constructor, the base's arguments go unused. */
function unusedMarked(parameters: Parameter[], body: string[]): Parameter[] {
  const code = [...body, ...parameters.map(({ initializer }) => initializer ?? '')].join('\n');
  return parameters.map((parameter) =>
    (parameter.pattern ?? parameter.name) !== parameter.name ||
    hasWord(code, parameter.name) ||
    parameter.name.startsWith('_')
      ? parameter
      : { ...parameter, name: `_${parameter.name}`, pattern: undefined },
  );
}
