import { baseOf, constructorOf } from '../../syntax/classes';
import { writeTo } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import { usesOfKind } from '../../project/uses/use';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import type { Subject } from '../../analysis/subject';
import { constructorAccess, type ConstructorAccess } from '../construction/constructor-access';
import {
  argumentList,
  parameterTags,
  signatureLines,
  type Parameter,
  type Signature,
} from '../construction/parameters';
import { reachWarnings } from '../warnings/reach';
import {
  commentsAbove,
  editBody,
  insertAbove,
  methodAnchorOf,
  type Block,
  type Insertion,
} from './class-body';
import { cast, docs, indented, instanceType, method, type Method } from './members';
import { wrappingByDecorator } from './static-side';
import { setVisibility } from './visibility';

/** The way from a static method to the constructor, which the method stands in for. */
export interface Gate extends Signature {
  access: ConstructorAccess;
  /** The constructor's overloads. Once only the class can call it, they belong on the method. */
  movedOverloads: ts.ConstructorDeclaration[];
}

export function gateOf(subject: Subject, signature: Signature): Gate {
  refuseReassignment(subject);
  const access = constructorAccess(subject, signature);
  const overloads = signature.overloads.flatMap(({ declaration }) => declaration ?? []);
  return { ...signature, access, movedOverloads: access.visibility === 'private' ? overloads : [] };
}

/** After `X = wrap(X)`, callers construct the wrapper, while `X` inside the class is still the class. */
function refuseReassignment(subject: Subject): void {
  const { uses, name, node: own } = subject;
  const target = usesOfKind(uses, 'value').find(({ node }) => ts.isIdentifier(node) && writeTo(node));
  if (target && ts.isClassDeclaration(own))
    refuse(
      target.node,
      'reassigned-class',
      `This gives the name ${name} to another class, which callers construct. Give that a name of its own first.`,
    );
  const wrapping = wrappingByDecorator(subject);
  if (wrapping)
    refuse(
      wrapping,
      'reassigned-class',
      `This decorator puts a function in place of ${name}, which would lack the new statics. Make it return a subclass first.`,
    );
}

/** `new X(a, b)`, for the body of a method that has the gate's parameters. */
export function construction(subject: Subject, gate: Gate): string {
  const isOverloaded =
    gate.movedOverloads.length === 0 && gate.overloads.length > 0 && !writesConstructor(subject, gate);
  const callee = subject.style.javascript ? subject.self : instanceType(subject);
  return `new ${callee}(${isOverloaded ? argumentsForOverloads(subject, gate) : argumentList(gate.parameters)})`;
}

/** A method with the constructor's parameters, overloads and type parameters. */
export function forwardingMethod(
  subject: Subject,
  gate: Gate,
  member: Omit<Method, 'returns'> & { returns?: string },
): Block {
  const whole = { generic: true, parameters: gate.parameters, returns: instanceType(subject), ...member };
  const overloads = (subject.style.javascript ? [] : gate.overloads).flatMap(
    ({ parameters, declaration }) => {
      const [line = '', ...more] = method(subject, {
        ...whole,
        parameters,
        body: undefined,
        prefix: undefined,
      });
      return [
        declaration && gate.movedOverloads.includes(declaration) ? commentsAbove(declaration) + line : line,
        ...more,
      ];
    },
  );
  return [...overloads, ...method(subject, whole)];
}

export interface PatternMembers {
  /** The method that callers use, for messages. */
  accessor: string;
  fields?: Block[];
  /** Where the fields go, if not at the top. */
  fieldsAfter?: ts.ClassElement;
  methods: Block[];
  /** Members to add after the last field. */
  declarations?: Block;
  /** For a class with no constructor: statements that make it need one. */
  constructorBody?: string[];
  removed?: ts.ClassElement[];
}

const OPEN_FOR_TESTS = '// The constructor stays public for the tests, which construct or replace the class.';

/** Puts a pattern's members into the class and closes the constructor as far as it can be closed. */
export function install(subject: Subject, gate: Gate, members: PatternMembers): Draft {
  const { node, style } = subject;
  const {
    accessor,
    fields = [],
    fieldsAfter,
    methods,
    declarations = [],
    constructorBody = [],
    removed = [],
  } = members;
  const isNeeded = writesConstructor(subject, gate) || (!constructorOf(node) && constructorBody.length > 0);
  const written = isNeeded ? [newConstructor(subject, gate, constructorBody)] : [];
  const anchor = methodAnchorOf(node);
  const lastField = node.members.findLast(
    (member) => ts.isPropertyDeclaration(member) && member.pos <= (anchor?.pos ?? 0),
  );
  const first = node.members.find(ts.isConstructorDeclaration);
  const remark = gate.access.isOpenForTests ? [OPEN_FOR_TESTS] : [];
  const [firstMethod = [], ...otherMethods] = methods;
  const insertions: Insertion[] = [
    { after: fieldsAfter, blocks: [fields.flat()] },
    { after: lastField, blocks: [declarations], close: lastField !== undefined },
    { after: anchor, blocks: [...written, [...(first ? [] : remark), ...firstMethod], ...otherMethods] },
  ];
  const kept = node.members
    .filter(ts.isConstructorDeclaration)
    .filter((overload) => !gate.movedOverloads.includes(overload));
  return combine(
    { edits: editBody(subject, insertions, [...gate.movedOverloads, ...removed]) },
    { edits: first ? remark.map((line) => insertAbove(first, line, style)) : [] },
    { edits: kept.flatMap((constructor) => setVisibility(constructor, gate.access.visibility, style)) },
    { warnings: [...gate.access.warnings, ...reachWarnings(subject, accessor, gate.access)] },
  );
}

function writesConstructor({ node }: Subject, { access }: Gate): boolean {
  return !constructorOf(node) && access.visibility !== 'public';
}

function newConstructor(subject: Subject, gate: Gate, statements: string[]): Block {
  const { parameters, access } = gate;
  const lines = [
    ...(baseOf(subject.node) ? [`super(${forwardedArguments(subject, gate)});`] : []),
    ...statements,
  ];
  const keyword = subject.style.javascript || access.visibility === 'public' ? '' : `${access.visibility} `;
  const head = signatureLines(subject, `${keyword}constructor`, parameters, lines.length > 0 ? ' {' : ' {}');
  const tags = [
    ...parameterTags(subject, parameters),
    ...(access.visibility === 'public' ? [] : [`@${access.visibility}`]),
  ];
  return [
    ...docs(subject.style.javascript ? tags : []),
    ...head,
    ...(lines.length > 0 ? [...indented(lines), '}'] : []),
  ];
}

/** The gate's parameters as arguments to something that has its overloads. */
export function forwardedArguments(subject: Subject, gate: Gate): string {
  return gate.overloads.length > 0 ? argumentsForOverloads(subject, gate) : argumentList(gate.parameters);
}

/** No overload takes an implementation's parameters as they are typed. `never` fits the longest of them. */
function argumentsForOverloads(subject: Subject, { parameters, overloads }: Gate): string {
  const widthOf = (list: Parameter[]) => list.filter(({ rest }) => !rest).length;
  const widest = Math.max(...overloads.map((overload) => widthOf(overload.parameters)));
  const isOpenEnded = overloads.some((overload) => overload.parameters.some(({ rest }) => rest));
  const remaining = `[${Array<string>(Math.max(0, widest - widthOf(parameters)))
    .fill('never')
    .join(', ')}]`;
  const passed = parameters.slice(0, isOpenEnded ? undefined : widest).map(({ name, rest }) => {
    if (!rest) return cast(subject, name, 'never');
    const spread = cast(subject, subject.style.javascript ? name : `${name} as unknown`, remaining);
    return subject.style.javascript ? `...${spread}` : `...(${spread})`;
  });
  return passed.join(', ');
}
