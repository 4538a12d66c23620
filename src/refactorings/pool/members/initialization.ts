import { insertAt, replace, replaceSpan, type Edit } from '../../../syntax/edits';
import { freeName, hasWord } from '../../../syntax/names';
import { constructorOf } from '../../../syntax/classes';
import { rebindsThis } from '../../../syntax/declarations';
import { unwrap } from '../../../syntax/expressions';
import { isReference } from '../../../syntax/references';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { argumentList, type Parameter } from '../../construction/parameters';
import { readsArguments } from '../../construction/signature';
import type { Gate } from '../../writing/accessor';
import { builtIn, hasBuiltIn } from '../../writing/built-ins';
import type { Block } from '../../writing/class-body';
import { returnsIn } from '../instance';
import { helperNamed, type Helper } from '../variant';
import { blanksOf, deletionsOf } from './clearing';
import type { FieldMoves } from './fields';
import type { ConstructorParts } from './constructor-parts';
import { markUnused, parametersAsWritten, passOnWhole, unusedMarked, variablesPassed } from './parameters';
import { prologueOf } from './prologue';
import { baseStateOf } from './base-state';
import { helperEdits, type Rewrite } from './rewrite';

/**
 * The methods that make an instance as good as new. A new one runs the same `initialize` as a reused one. Where the
 * constructor has work to do before that, as with a base, a reused one does it in `reuse`.
 */
export interface Initialization {
  /** What `acquire` does to an idle instance, if anything. */
  onReuse(receiver: string): string | undefined;
  /** What the constructor does after `super(…)`. */
  onConstruction: string[];
  /** The whole of `initialize`, less the constructor's own statements. Empty if there is nothing to initialize. */
  initialize: Block;
  before: Block[];
  after: Block[];
  /** Inside the constructor. */
  edits: Edit[];
}

export function initializationOf(
  rewrite: Rewrite,
  gate: Gate,
  parts: ConstructorParts,
  fields: FieldMoves,
): Initialization {
  const { subject, state, variant } = rewrite;
  const constructor = constructorOf(subject.node);
  const baseState = baseStateOf(rewrite, gate, parts.head);
  const reset = state.restoration.by === 'reset' ? ['this.reset();'] : [];
  const hasReuse = reset.length + baseState.statements.length > 0;
  const deletions = deletionsOf(rewrite);
  // What a new object has just got from its base, `initialize` must not take away.
  const prologue = prologueOf(rewrite, parts, fields, [...(hasReuse ? [] : deletions), ...blanksOf(rewrite)]);
  const hasWork = prologue.statements.length + parts.tail.length > 0;

  const [initialize, reuse] = [
    helperNamed(subject, variant, 'initialize'),
    helperNamed(subject, variant, 'reuse'),
  ];
  const initializeCall = constructor
    ? (hasReuse ? passVariables : passArguments)(rewrite, initialize, constructor, parts)
    : { parameters: [], call: initialize.call('this'), edits: [] };
  const onConstruction = hasWork ? [`${initializeCall.call};`] : [];
  // `reset()` comes first, while the instance is still whole.
  const reuseBody = [...reset, ...deletions, ...baseState.statements, ...onConstruction];
  const given = constructor || state.restoration.by === 'copy' ? gate.parameters : [];
  const taken = constructor ? parametersAsWritten(rewrite, constructor) : given;
  const entry = hasReuse ? reuse : initialize;
  return {
    onReuse: (receiver) =>
      hasReuse || hasWork ? `${entry.call(receiver, argumentList(given))};` : undefined,
    onConstruction,
    initialize: hasWork ? initialize.write(prologue.statements, initializeCall.parameters) : [],
    before: hasReuse ? [reuse.write(reuseBody, unusedMarked(taken, reuseBody))] : [],
    after: [...prologue.helpers, ...fields.valueMethods, ...baseState.helpers],
    edits: [
      ...(hasWork ? initializeCall.edits : []),
      ...parts.tail.flatMap((statement) => [
        ...returnsIn(statement).flatMap(dropValue),
        ...helperEdits(rewrite, statement),
      ]),
    ],
  };
}

/** How the constructor calls `initialize`. */
interface InitializeCall {
  parameters: Parameter[];
  call: string;
  edits: Edit[];
}

/** Where `acquire` calls `initialize` too, that takes just what the constructor does. */
function passArguments(
  rewrite: Rewrite,
  initialize: Helper,
  constructor: ts.ConstructorDeclaration,
): InitializeCall {
  const { subject } = rewrite;
  const parameters = parametersAsWritten(rewrite, constructor);
  if (!readsArguments(constructor))
    return {
      parameters,
      call: initialize.call('this', argumentList(parameters)),
      edits: passOnWhole(subject, parameters),
    };
  const method = initialize.reference('this');
  const call = hasBuiltIn(subject, 'Reflect')
    ? `${builtIn(subject, 'Reflect')}.apply(${method}, this, arguments)`
    : `${method}.apply(this, arguments${subject.style.javascript ? '' : ' as any'})`;
  return { parameters, call, edits: markUnused(subject, parameters) };
}

/** Otherwise it takes what the tail needs, which may be the constructor's `arguments` under another name. */
function passVariables(
  rewrite: Rewrite,
  initialize: Helper,
  constructor: ts.ConstructorDeclaration,
  parts: ConstructorParts,
): InitializeCall {
  const variables = variablesPassed(rewrite, constructor, parts);
  const uses = parts.tail
    .filter((statement) => !rebindsThis(statement))
    .flatMap((statement) => findAll(statement, isReference, (node) => !rebindsThis(node)))
    .filter(({ text }) => text === 'arguments');
  if (uses.length === 0)
    return { parameters: variables, call: initialize.call('this', argumentList(variables)), edits: [] };
  const name = freeName(['args'], (wish) => hasWord(rewrite.subject.node.getText(), wish));
  return {
    parameters: [...variables, { name, type: 'IArguments' }],
    call: initialize.call('this', argumentList([...variables, { name: 'arguments' }])),
    edits: uses.map((use) => replace(use, name)),
  };
}

/** A constructor's `return this` means no more than `return`, but `return this.set(x)` still has to run. */
function dropValue(statement: ts.ReturnStatement): Edit[] {
  const { expression, parent } = statement;
  if (!expression) return [];
  if (!ts.isCallExpression(unwrap(expression)))
    return [replaceSpan(statement, expression.pos, expression.end, '')];
  const isLast =
    ts.isConstructorDeclaration(parent.parent) && parent.parent.body?.statements.at(-1) === statement;
  return isLast && ts.isCallExpression(expression)
    ? [replaceSpan(statement, statement.getStart(), expression.getStart(), '')]
    : [insertAt(statement, expression.getStart(), 'void ')];
}
