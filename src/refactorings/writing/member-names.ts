import { insertAt } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { freeName, hasWord, pascalCase } from '../../syntax/names';
import { noteAt, refuse } from '../../syntax/notes';
import { anchorOf, baseOf, namesOf, staticMember } from '../../syntax/classes';
import { declaredName, modifierOf } from '../../syntax/declarations';
import { accessedName, isAccess, writeTo } from '../../syntax/expressions';
import { findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { allows } from '../../project/toolchain';
import { flattenDescendants, type Descendant } from '../../project/uses/descendants';
import { findUses } from '../../project/uses/find-uses';
import { usesOfKind } from '../../project/uses/use';
import { combine, type Draft } from '../draft';
import type { Subject } from '../../analysis/subject';
import { isOnSuper } from '../dismantling/dismantle';
import { isListed, isLocked } from './static-side';
import { staticSideOf, accessesOf } from '../../analysis/static-side';

/**
 * A name for a private member that gives way to the class's own, its bases' and its subclasses'. It starts with `#`
 * where that is the style, or where a property would be noticed. Older JavaScript gets `_`. The names of
 * `replaced` members are free.
 */
export function hiddenName(
  subject: Subject,
  wish: string,
  side: 'static' | 'instance' = 'static',
  replaced: ts.Node[] = [],
): string {
  const prefix = side === 'static' ? 'shared' : 'pooled';
  const wishes = [wish, wish === wish.toUpperCase() ? `OWN_${wish}` : prefix + pascalCase(wish)];
  const reusable = new Set(replaced.map((member) => declaredName(member as ts.NamedDeclaration)));
  if (usesHashNames(subject, side)) {
    const outermost = ts.findAncestor(subject.node, (node) => ts.isSourceFile(node.parent)) ?? subject.node;
    return `#${freeName(wishes, (name) => hasWord(outermost.getText(), `#${name}`) && !reusable.has(`#${name}`))}`;
  }
  const taken = side === 'static' ? staticNamesOf(subject) : instanceNamesOf(subject);
  const marked = wishes.map((name) => (subject.style.javascript ? `_${name}` : name));
  return freeName(marked, (name) => taken.has(name) && !reusable.has(name));
}

function usesHashNames(subject: Subject, side: 'static' | 'instance'): boolean {
  const { style, concessions, node, program } = subject;
  const { experimentalDecorators } = program.getCompilerOptions();
  // The compiler refuses a static #name in a class that has a decorator of the older kind.
  if (concessions.publicState || (experimentalDecorators && ts.getDecorators(node))) return false;
  if (!allows(subject, 'privateMembers')) return false;
  return style.hashPrivate || (side === 'static' && (isLocked(subject) || isListed(subject)));
}

function staticNamesOf(subject: Subject): Set<string | undefined> {
  const classes = [subject.node, ...flattenDescendants(subject.descendants)];
  const declared = classes.flatMap((node) =>
    node.members.filter((member) => modifierOf(member, ts.SyntaxKind.StaticKeyword)),
  );
  return new Set([
    ...staticSideOf(subject)
      .getProperties()
      .map((property) => property.name),
    ...declared.map(declaredName),
    ...usesOfKind(subject.uses, 'static-access').map((use) => use.member),
  ]);
}

function instanceNamesOf(subject: Subject): Set<string | undefined> {
  const classes = [subject.node, ...flattenDescendants(subject.descendants)];
  const type = instanceSideOf(subject);
  return new Set([
    ...type.getProperties().map((property) => property.name),
    ...classes.flatMap((node) => [...node.members, ...findAll(node, ts.isParameter)].map(declaredName)),
    ...classes.flatMap((node) =>
      findAll(node, isAccess)
        .filter((access) => access.expression.getText() === 'this')
        .map(accessedName),
    ),
  ]);
}

export function instanceSideOf(subject: Subject): ts.Type {
  return subject.checker.getDeclaredTypeOfSymbol(staticSideOf(subject).symbol);
}

export function inheritedStatic({ checker, node }: Subject, name: string): ts.Symbol | undefined {
  const base = baseOf(node);
  return base && checker.getTypeAtLocation(base.expression).getProperty(name);
}

const FUNCTION_PROPERTIES = ['prototype', 'name', 'length', 'constructor', 'caller', 'arguments'];

/** Refuses a public static name that is taken, and sees to namesakes above and below the class. */
export function claimPublicNames(subject: Subject, names: string[], replaced: ts.Node[] = []): Draft {
  const isReplaced = (name: string) =>
    replaced.some((member) => declaredName(member as ts.NamedDeclaration) === name);
  return combine(...names.filter((name) => !isReplaced(name)).map((name) => claim(subject, name)));
}

/** Callers of an inherited method of this name have asked for something else than a new instance. */
export function claimFactoryName(subject: Subject, name: string): Partial<Draft> {
  const takenOver =
    inheritedStatic(subject, name) &&
    (accessesOf(subject, name)[0] ?? useBelow(subject, subject.descendants, name));
  if (takenOver)
    refuse(
      takenOver,
      'inherited-clash',
      `This uses the ${name} that ${subject.name} inherits, which a new one would replace. Use it on the base class first, or choose another name.`,
    );
  return claim(subject, name, 'Choose another name, or rename it first.');
}

function claim(subject: Subject, name: string, remedy = 'Rename it first.'): Partial<Draft> {
  if (FUNCTION_PROPERTIES.includes(name))
    refuse(
      anchorOf(subject.node),
      'bad-option',
      `Every class has a ${name} of its own. Choose another name.`,
    );
  const inherited = inheritedStatic(subject, name);
  const property = staticSideOf(subject).getProperty(name);
  const uses = accessesOf(subject, name);
  const [existingUse] = uses;
  const own = property === inherited ? undefined : property?.declarations?.[0];
  const clash = own ? anchorOf(own) : inherited ? undefined : (existingUse ?? mixedIn(subject, name));
  const isOnlyRead = !own && !mixedIn(subject, name) && !uses.some((use) => writeTo(use));
  if (clash && isOnlyRead)
    refuse(
      clash,
      'name-clash',
      `This reads ${subject.name}.${name}, which does not exist yet, and would get the new static. Remove or rename it first.`,
    );
  if (clash) refuse(clash, 'name-clash', `${subject.name} already has a static ${name}. ${remedy}`);

  const warnings: Note[] = [];
  if (inherited) {
    const message = `${subject.name}.${name} will hide the ${name} that it inherits.`;
    warnings.push(noteAt(existingUse ?? anchorOf(subject.node), 'hides-inherited', message));
  }

  const below = flattenDescendants(subject.descendants).flatMap((node) => staticMember(node, name) ?? []);
  const unmarked = below.filter(
    (member) => !isJavaScript(member) && !modifierOf(member, ts.SyntaxKind.OverrideKeyword),
  );
  const mustMark = subject.program.getCompilerOptions().noImplicitOverride;
  const edits = mustMark
    ? unmarked.map((member) =>
        insertAt(member, modifierOf(member, ts.SyntaxKind.StaticKeyword)!.end, ' override'),
      )
    : [];
  return { edits, warnings, alsoCheck: below.map((member) => member.parent) };
}

/** Where a subclass reaches a static through the class, as no class between the two has one of its own. */
function useBelow(subject: Subject, descendants: Descendant[], name: string): ts.Node | undefined {
  for (const { node, children } of descendants) {
    const viaSuper = findAll(node, isAccess).find(
      (access) => isOnSuper(access) && accessedName(access) === name,
    );
    if (viaSuper) return viaSuper;
    if (staticMember(node, name)) continue;
    const { uses } = findUses(subject.project, node);
    const use = accessesOf({ uses, node }, name)[0] ?? useBelow(subject, children, name);
    if (use) return use;
  }
  return undefined;
}

/** The `create` of `Object.assign(X, { create })` or of `Object.defineProperty(X, 'create', …)`. */
function mixedIn({ uses }: Subject, name: string): ts.Node | undefined {
  const added = usesOfKind(uses, 'value').flatMap(({ node, node: { parent: call } }) =>
    ts.isCallExpression(call) && call.arguments[0] === node && call.expression.getText().startsWith('Object.')
      ? call.arguments.slice(1)
      : [],
  );
  const keys = added.flatMap((value): ts.Node[] =>
    ts.isObjectLiteralExpression(value) ? value.properties.flatMap((entry) => entry.name ?? []) : [value],
  );
  return keys.find(
    (key) =>
      (ts.isStringLiteralLike(key) || (ts.isIdentifier(key) && !ts.isCallExpression(key.parent))) &&
      key.text === name,
  );
}

/** For messages. */
export function displayName(node: ts.ClassLikeDeclaration): string {
  return namesOf(node).find((name) => name !== 'default') ?? 'a subclass';
}
