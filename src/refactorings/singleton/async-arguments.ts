import { insertAt, type Edit } from '../../syntax/edits';
import { freeName } from '../../syntax/names';
import { stringLiteral } from '../../syntax/style';
import { anchorOf, type ClassNode } from '../../syntax/classes';
import { referencesIn, symbolAt } from '../../syntax/references';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { instanceMembers } from '../../analysis/lineage';
import { ownParameters, type Call, type Parameter } from '../construction/parameters';
import { instanceType } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import type { Initializer } from './async-initializer';
import { holderOf, type Start } from './async-starts';

/** Where the initializer is given arguments, the accessor takes them after the constructor's. */
export function initializerParameters(
  subject: Subject,
  initializer: Initializer,
  starts: Start[],
  before: Parameter[],
): Parameter[] {
  const own = ownParameters(subject, initializer.code);
  const isNeeded = own.some(({ optional, rest }) => !optional && !rest);
  if (!isNeeded && starts.every(({ call }) => !call?.arguments.length)) return [];

  const unstarted = isNeeded && starts.find(({ call }) => !call);
  if (unstarted)
    refuse(
      unstarted.site,
      'arguments-needed',
      `${subject.name}.${initializer.name}() takes arguments, and this caller does not await it. Add that call first.`,
    );
  const [overload, ...more] = instanceMembers([initializer.member.parent as ClassNode], initializer.name);
  if (overload && more.length > 0)
    refuse(
      anchorOf(overload),
      'arguments-needed',
      `The accessor of ${subject.name} cannot pass arguments on to the overloads of ${initializer.name}(). Give it one signature first.`,
    );
  const rest = before.find((parameter) => parameter.rest);
  if (rest)
    refuse(
      rest.declaration ?? anchorOf(subject.node),
      'arguments-needed',
      `The arguments of ${initializer.name}() have to follow those of ${subject.name}'s constructor, and none can follow a rest parameter. Make that an array first.`,
    );
  const tuple = !hasOwnTypes(subject, initializer) && initializer.code.parameters.find(isTupleRest(subject));
  if (tuple)
    refuse(
      tuple,
      'arguments-needed',
      `The accessor of ${subject.name} cannot name the types of these arguments of ${initializer.name}(). Call it from a method that has plain parameters, and await that.`,
    );
  const isTaken = (name: string) => before.some((parameter) => parameter.name === name);
  return own.map((parameter, index) => ({
    ...parameter,
    name: freeName([parameter.name, `${parameter.name}ToStart`], isTaken),
    type: hasOwnTypes(subject, initializer)
      ? parameter.type
      : typeByIndex(subject, initializer, parameter, index),
  }));
}

/** The types of a generic method's parameters, and of an inherited one's, may have no name in the accessor. */
function hasOwnTypes({ node }: Subject, { member, code }: Initializer): boolean {
  return member.parent === node && ts.getEffectiveTypeParameterDeclarations(code).length === 0;
}

/** A rest parameter whose elements differ in type, as with `...args: Parameters<F>`. */
function isTupleRest({ checker, style }: Subject) {
  return (parameter: ts.ParameterDeclaration) =>
    !style.javascript &&
    !!parameter.dotDotDotToken &&
    !checker.isArrayType(checker.getTypeAtLocation(parameter));
}

function typeByIndex(subject: Subject, { name }: Initializer, { rest }: Parameter, index: number): string {
  const element = `Parameters<${instanceType(subject)}[${stringLiteral(name, subject.style)}]>[${index}]`;
  return rest ? `Array<${element}>` : element;
}

/** Moves the initializer's arguments behind the `count` that the constructor takes. */
export function moveArguments(subject: Subject, { site, call }: Start, count: number): Edit[] {
  if (!call?.arguments.length) return [];
  const own = (site as Call).arguments;
  const stuck =
    call.arguments.find((argument) => needsLaterCode(subject, argument, site)) ??
    own?.find(ts.isSpreadElement);
  if (stuck ?? !own)
    refuse(
      stuck ?? site,
      'arguments-needed',
      `The initializer's arguments have to move into the call that gets ${subject.name}, and cannot here. Work them out before that call.`,
    );
  const omitted = Array<string>(Math.max(0, count - own.length)).fill('undefined');
  const text = [...omitted, ...call.arguments.map((argument) => argument.getText())].join(', ');
  const last = own.at(-1);
  return [last ? insertAt(site, last.end, `, ${text}`) : insertAt(site, own.pos, text)];
}

/** Whether an argument reads a variable or property that gets its value from the site or after it. */
function needsLaterCode({ checker }: Subject, argument: ts.Expression, site: ts.Expression): boolean {
  const isLate = (name: ts.Identifier) => {
    const declaration = symbolAt(checker, name)?.valueDeclaration;
    const isHere = declaration?.getSourceFile() === site.getSourceFile() && !contains(argument, declaration);
    return isHere && declaration.end >= site.end && declaration.pos < argument.pos;
  };
  const holder = holderOf(site)?.holder;
  const isHolder = (part: ts.Node) => part.getText() === holder?.getText();
  const isAssigned = holder !== undefined && !ts.isVariableDeclaration(holder.parent);
  return referencesIn(argument).some(isLate) || (isAssigned && subtreeOf(argument).some(isHolder));
}
