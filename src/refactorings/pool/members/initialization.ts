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
import type { Halves } from './halves';
import { markUnused, parametersAsWritten, passOnWhole, unusedMarked, variablesPassed } from './parameters';
import { prologueOf } from './prologue';
import { replayOf } from './replay';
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
  halves: Halves,
  fields: FieldMoves,
): Initialization {
  const { subject, state, variant } = rewrite;
  const constructor = constructorOf(subject.node);
  const replay = replayOf(rewrite, gate, halves.head);
  const reset = state.restoration.by === 'reset' ? ['this.reset();'] : [];
  const hasReuse = reset.length + replay.statements.length > 0;
  const deletions = deletionsOf(rewrite);
  // What a new object has just got from its base, `initialize` must not take away.
  const prologue = prologueOf(rewrite, halves, fields, [
    ...(hasReuse ? [] : deletions),
    ...blanksOf(rewrite),
  ]);
  const hasWork = prologue.statements.length + halves.tail.length > 0;

  const [initialize, reuse] = [
    helperNamed(subject, variant, 'initialize'),
    helperNamed(subject, variant, 'reuse'),
  ];
  const handover = constructor
    ? (hasReuse ? handOverVariables : handOverArguments)(rewrite, initialize, constructor, halves)
    : { parameters: [], call: initialize.call('this'), edits: [] };
  const onConstruction = hasWork ? [`${handover.call};`] : [];
  // `reset()` comes first, while the instance is still whole.
  const reuseBody = [...reset, ...deletions, ...replay.statements, ...onConstruction];
  const given = constructor || state.restoration.by === 'copy' ? gate.parameters : [];
  const taken = constructor ? parametersAsWritten(rewrite, constructor) : given;
  const entry = hasReuse ? reuse : initialize;
  return {
    onReuse: (receiver) =>
      hasReuse || hasWork ? `${entry.call(receiver, argumentList(given))};` : undefined,
    onConstruction,
    initialize: hasWork ? initialize.write(prologue.statements, handover.parameters) : [],
    before: hasReuse ? [reuse.write(reuseBody, unusedMarked(taken, reuseBody))] : [],
    after: [...prologue.helpers, ...fields.makers, ...replay.helpers],
    edits: [
      ...(hasWork ? handover.edits : []),
      ...halves.tail.flatMap((statement) => [
        ...returnsIn(statement).flatMap(dropValue),
        ...helperEdits(rewrite, statement),
      ]),
    ],
  };
}

/** How the constructor calls `initialize`. */
interface Handover {
  parameters: Parameter[];
  call: string;
  edits: Edit[];
}

/** Where `acquire` calls `initialize` too, that takes just what the constructor does. */
function handOverArguments(
  rewrite: Rewrite,
  initialize: Helper,
  constructor: ts.ConstructorDeclaration,
): Handover {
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
function handOverVariables(
  rewrite: Rewrite,
  initialize: Helper,
  constructor: ts.ConstructorDeclaration,
  halves: Halves,
): Handover {
  const variables = variablesPassed(rewrite, constructor, halves);
  const uses = halves.tail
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
