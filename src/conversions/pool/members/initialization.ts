import { constructorOf } from '../../../source/classes';
import { replaceSpan, type Edit } from '../../../source/edits';
import { findAll, isReference } from '../../../source/syntax';
import { ts } from '../../../source/typescript';
import { refuse } from '../../draft';
import type { Gate } from '../../shared/accessor';
import type { Block } from '../../shared/class-body';
import { instanceFields } from '../../shared/lineage';
import { argumentList, boundNames, type Parameter } from '../../shared/parameters';
import { readsArguments } from '../../shared/signature';
import type { Subject } from '../../subject';
import { builtIn, hasBuiltIn } from '../environment';
import { returnsIn } from '../instance';
import { helperNamed, type Helper } from '../variant';
import { blanksOf, deletionsOf } from './clearing';
import type { FieldMoves } from './fields';
import type { Halves } from './halves';
import { markUnused, parametersAsWritten, passOnWhole, unusedMarked, variablesPassed } from './parameters';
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
  /** To the constructor's parameters. */
  edits: Edit[];
  inTail: Edit[];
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
  // `reset()` comes first, while the instance is still whole.
  const reset = state.restoration.by === 'reset' ? ['this.reset();'] : [];
  const hasReuse = reset.length + replay.statements.length > 0;
  const deletions = deletionsOf(rewrite);
  // What a new object has just got from its base, `initialize` must not take away.
  const prologue = prologueOf(rewrite, halves, fields, [
    ...(hasReuse ? [] : deletions),
    ...blanksOf(rewrite),
  ]);
  const hasWork = prologue.statements.length + halves.tail.length > 0;

  const initialize = helperNamed(subject, variant, 'initialize');
  const written = constructor ? parametersAsWritten(rewrite, constructor) : [];
  const parameters = constructor && hasReuse ? variablesPassed(rewrite, constructor, halves) : written;
  const passesAll = hasReuse
    ? halves.tail.some(readsArguments)
    : constructor !== undefined && readsArguments(constructor);
  if (passesAll && hasReuse) {
    const message = `The constructor of ${subject.name} reads \`arguments\` after super(). Give it a rest parameter first.`;
    refuse(halves.tail.find(readsArguments)!, 'reads-arguments', message);
  }
  const call = passesAll
    ? withAllArguments(subject, initialize)
    : initialize.call('this', argumentList(parameters));
  const onConstruction = hasWork ? [`${call};`] : [];
  const common = {
    onConstruction,
    initialize: hasWork ? initialize.write(prologue.statements, parameters) : [],
    after: [...prologue.helpers, ...fields.makers, ...replay.helpers],
    inTail: halves.tail.flatMap((statement) => [
      ...helperEdits(rewrite, statement),
      ...dropReturnValues(statement),
    ]),
  };
  const args = constructor || state.restoration.by === 'copy' ? gate.parameters : [];
  const callOf = (helper: Helper) => (receiver: string) => `${helper.call(receiver, argumentList(args))};`;
  if (!hasReuse) {
    const edits = hasWork ? (passesAll ? markUnused : passOnWhole)(subject, written) : [];
    return { ...common, onReuse: hasWork ? callOf(initialize) : () => undefined, before: [], edits };
  }

  const reuse = helperNamed(subject, variant, 'reuse');
  const body = [...reset, ...deletions, ...replay.statements, ...onConstruction];
  const taken: Parameter[] = constructor ? written : args;
  return {
    ...common,
    onReuse: callOf(reuse),
    before: [reuse.write(body, unusedMarked(taken, body))],
    edits: [],
  };
}

/** What `initialize` does before the constructor's own statements, and the methods that it needs for that. */
function prologueOf(
  { subject, variant }: Rewrite,
  { tail }: Halves,
  { fromParameters, fromInitializers }: FieldMoves,
  clearing: string[],
): { statements: string[]; helpers: Block[] } {
  // An assignment narrows a field's type for the statements after it, which an initializer did not.
  const mayNarrow = variant.explicit && !subject.style.javascript && tail.length > 0;
  if (!mayNarrow && !hidesOuterNames(subject))
    return { statements: [...clearing, ...fromParameters, ...fromInitializers], helpers: [] };

  const helpers: Block[] = [];
  const apart = (wish: string, body: string[]) => {
    if (body.length === 0) return [];
    const helper = helperNamed(subject, variant, wish);
    helpers.push(helper.write(body));
    return [`${helper.call('this')};`];
  };
  const statements =
    fromParameters.length === 0
      ? apart('initializeFields', [...clearing, ...fromInitializers])
      : [
          ...apart('clearFields', clearing),
          ...fromParameters,
          ...apart('initializeFields', fromInitializers),
        ];
  return { statements, helpers };
}

/** Whether, next to the constructor's names, a field's initializer or computed name would mean something else. */
function hidesOuterNames({ node }: Subject): boolean {
  const constructor = constructorOf(node);
  const isDeclaration = (part: ts.Node): part is ts.VariableDeclaration =>
    ts.isVariableDeclaration(part) || ts.isParameter(part) || ts.isDeclarationStatement(part);
  const declarations = constructor ? findAll(constructor, isDeclaration) : [];
  const own = new Set(declarations.flatMap(({ name }) => (name ? boundNames(name) : [])));
  return instanceFields(node).some((field) => findAll(field, isReference).some(({ text }) => own.has(text)));
}

function withAllArguments(subject: Subject, helper: Helper): string {
  const method = helper.reference('this');
  if (hasBuiltIn(subject, 'Reflect'))
    return `${builtIn(subject, 'Reflect')}.apply(${method}, this, arguments)`;
  return `${method}.apply(this, arguments${subject.style.javascript ? '' : ' as any'})`;
}

/** `return this` means no more than `return`. */
function dropReturnValues(statement: ts.Statement): Edit[] {
  return returnsIn(statement).flatMap(({ expression }) =>
    expression ? replaceSpan(expression, expression.pos, expression.end, '') : [],
  );
}
