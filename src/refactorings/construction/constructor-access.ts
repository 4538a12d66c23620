import type { Note, Place } from '../../syntax/model';
import { placeOf } from '../../syntax/parse';
import {
  anchorOf,
  baseOf,
  constructorOf,
  visibilityOf,
  type ClassNode,
  type Visibility,
} from '../../syntax/classes';
import { isStatic, rebindsThis } from '../../syntax/declarations';
import { isAccess, isThis, wrapped } from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { needsPublicBase } from '../../project/uses/descendants';
import type { Use } from '../../project/uses/use';
import { isLeftToTests, type Subject } from '../../analysis/subject';
import { displayName } from '../writing/member-names';
import { keepsToStatics } from '../writing/static-side';
import { staticSideOf } from '../../analysis/static-side';
import type { Signature } from './parameters';

export interface ConstructorAccess {
  visibility: Visibility;
  /** Why it stays public, if it does. */
  warnings: Note[];
  /** It stays public for the tests alone, which a comment says in place of a warning. */
  isOpenForTests?: boolean;
}

/** The most restricted that the constructor can be. One that is not public stays as it is. */
export function constructorAccess(subject: Subject, signature?: Signature): ConstructorAccess {
  const constructor = constructorOf(subject.node);
  const current = constructor ? visibilityOf(constructor) : 'public';
  if (current !== 'public') return { visibility: current, warnings: [] };

  const openings = openingsOf(subject);
  const { constructorNeededAt } = subject.concessions;
  if (openings.length === 0 && constructorNeededAt)
    openings.push({ place: constructorNeededAt, why: 'this code does not compile otherwise' });
  if (signature?.needsPublicConstructor)
    openings.push(
      opening(baseOf(subject.node)!, 'it is inherited, and its parameter types have no name here'),
    );
  const others = openings.filter(({ place }) => !isLeftToTests(subject, place.path));
  if (others.length === 0 && (openings.length > 0 || subject.inTests?.kept.length))
    return { visibility: 'public', warnings: [], isOpenForTests: true };
  const warnings = others.slice(0, MOST_OPENINGS_SHOWN).map(({ place, why }) => ({
    code: 'open-constructor',
    message: `The constructor of ${subject.name} stays public: ${why}.`,
    place,
  }));
  return {
    visibility: openings.length > 0 ? 'public' : subject.descendants.length > 0 ? 'protected' : 'private',
    warnings,
  };
}

const MOST_OPENINGS_SHOWN = 10;

interface Opening {
  place: Place;
  why: string;
}

function opening(node: ts.Node, why: string): Opening {
  return { place: placeOf(node), why };
}

/** What needs the constructor to be public, besides a plain `new`. */
export function openingsOf(subject: Subject): Opening[] {
  const { node, uses, descendants } = subject;
  const decorators = [node, ...(constructorOf(node)?.parameters ?? [])].flatMap(
    (decorated) => ts.getDecorators(decorated) ?? [],
  );
  const element = customElementBase(node);
  return [
    ...decorators
      .slice(0, 1)
      .map((decorator) =>
        opening(
          decorator,
          'a framework may construct it through this decorator, and get an instance of its own',
        ),
      ),
    ...(element
      ? [opening(element, 'the browser constructs a custom element, and gets an instance of its own')]
      : []),
    ...uses.flatMap((use) => {
      const why = whyOpen(subject, use);
      return why ? [opening(use.node, why)] : [];
    }),
    // What we cannot read, the compiler cannot either.
    ...subject.unseen
      .filter(({ why }) => why !== 'unreadable')
      .slice(0, 1)
      .map(({ place }) => ({ place, why: 'this may construct it, and is not rewritten' })),
    ...escapesAsThis(subject).map((keyword) => opening(keyword, 'the class is passed on as `this` here')),
    ...descendants
      .filter(needsPublicBase)
      .map(({ node: subclass }) => opening(anchorOf(subclass), `${displayName(subclass)} inherits it`)),
  ];
}

export function customElementBase(node: ClassNode): ts.Node | undefined {
  const base = baseOf(node);
  return base && /^(?:HTML\w*|Lit)Element$/.test(base.expression.getText()) ? base : undefined;
}

/** These take any value, and construct nothing. */
const INSTANCE_MATCHER = /^expect\b[^]*\.(?:toBeInstanceOf|instanceOf|instanceof)$/;

function whyOpen(subject: Subject, use: Use): string | undefined {
  switch (use.kind) {
    case 'jsx':
      return 'a framework constructs it for this JSX element, and gets an instance of its own';
    case 'value':
      if (keepsToStatics(use.node) || INSTANCE_MATCHER.test(calleeTaking(use.node))) return undefined;
      if (ts.isVariableDeclaration(use.node.parent) && ts.isObjectBindingPattern(use.node.parent.name))
        return undefined;
      return /customElements\.define$/.test(calleeTaking(use.node))
        ? 'the browser constructs a custom element, and gets an instance of its own'
        : 'the class is passed as a value here, so other code can still construct it';
    case 'module-value':
      return 'a module that exports the class is used as a value here, so other code can still construct it';
    case 'constructor-type':
      return "the constructor's type is used here";
    case 'static-access':
      if (use.member === undefined) return undefined;
      return takesConstructor(staticSideOf(subject).getProperty(use.member))
        ? `${use.member} takes the class as its \`this\``
        : undefined;
    default:
      return undefined;
  }
}

function calleeTaking({ parent }: ts.Node): string {
  return ts.isCallExpression(parent) ? parent.expression.getText() : '';
}

function takesConstructor(member: ts.Symbol | undefined): boolean {
  const declaration = member?.valueDeclaration;
  return (
    declaration !== undefined &&
    ts.isFunctionLike(declaration) &&
    declaration.parameters[0]?.name.getText() === 'this'
  );
}

function escapesAsThis({ node }: Subject): ts.Node[] {
  const keywords = node.members
    .filter(isStatic)
    .flatMap((member) => findAll(member, isThis, (inner) => !rebindsThis(inner)));
  return keywords.filter((keyword) => {
    if (keepsToStatics(keyword)) return false;
    const value = wrapped(keyword);
    const { parent } = value;
    if (isAccess(parent) || ts.isNewExpression(parent)) return parent.expression !== value;
    return !ts.isBinaryExpression(parent) || parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  });
}
