// Each place where a file names a class, an import or something of its own top level.
import { importedSpecifier, requiredSpecifier } from '../../project/module-syntax';
import { componentScripts } from '../../syntax/component-scripts';
import {
  accessedName,
  callOf,
  chainRootOf,
  isAccess,
  isPrimitiveLiteral,
  wrapped,
  writeTo,
} from '../../syntax/expressions';
import type { Span } from '../../syntax/model';
import { pathOf, spanOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import { declarationOf, declaresValue, runnerOf } from '../syntax/bindings';
import { memberAround } from '../syntax/classes';
import { exportsIn, referenceOf } from '../syntax/exports';
import { isCreation } from '../syntax/holdings';
import { allIn, isStore } from '../syntax/nodes';
import { define, targetOf, targetOfDeclaration } from './definitions';
import type { FileFacts, Target, Unit } from './facts';
import { runOf, TIMINGS, type Timing } from './units';

const KINDS = ['type', 'read', 'write', 'call', 'new', 'template'] as const;

/** The span is that of the first name: the `A` of `A.get().run()`, whose target has the members `get` and `run`. */
export interface Mention<T = Target> extends Span {
  target: T;
  kind: (typeof KINDS)[number];
  hasArguments: boolean;
  unit: Unit;
  timing: Timing;
}

export function mentionsIn(file: ts.SourceFile, isScript: boolean): Mention[] {
  const names = new Set(
    allIn(file, declaresValue).flatMap((node) =>
      isShareable(node) ? (node.name as ts.Identifier).text : [],
    ),
  );
  const exported = new Set(exportsIn(file).map(({ node }) => node));
  const mentions: Mention[] = [];
  const add = (mention: Mention | undefined) => mention && mentions.push(mention);

  for (const node of allIn(file, ts.isIdentifier)) {
    const isKnown = names.has(node.text) || (isScript && /^[A-Z]/.test(node.text));
    if (isKnown && isReference(node) && !exported.has(node) && !repeatsName(node))
      add(mentionFrom(node, targetOf(node)));
  }
  for (const node of allIn(file, ts.isCallExpression))
    if (isModuleUsedInPlace(node) && !exported.has(node)) add(mentionFrom(node, referenceOf(node)));
  for (const node of allIn(file, isThis)) add(mentionOfOwnMember(node));
  for (const node of allIn(file, ts.isNewExpression)) {
    const target = isCreation(node) && targetOf(node.expression);
    if (target)
      add({
        ...spanOf(node.expression),
        target,
        kind: 'new',
        hasArguments: !!node.arguments?.length,
        ...runOf(node),
      });
  }
  return mentions.sort((a, b) => a.start - b.start);
}

function isThis(node: ts.Node): node is ts.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether a declaration may stand for something that other functions use too. */
function isShareable(declaration: ts.NamedDeclaration): boolean {
  if (!declaration.name || !ts.isIdentifier(declaration.name) || ts.isParameter(declaration)) return false;
  if (ts.isClassLike(declaration)) return true;
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const value = ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  if (value && variable.parent.flags & ts.NodeFlags.Const && isPrimitiveLiteral(value)) return false;
  return !runnerOf(declaration) || (value !== undefined && isModuleValue(value));
}

/** `require('a').b` or `await import('a')`. */
function isModuleValue(value: ts.Expression): boolean {
  const root = chainRootOf(value);
  return ts.isAwaitExpression(root)
    ? isModuleValue(root.expression)
    : (requiredSpecifier(root) ?? importedSpecifier(root)) !== undefined;
}

function repeatsName({ parent }: ts.Node): boolean {
  return ts.isImportEqualsDeclaration(parent) || ts.isJsxClosingElement(parent);
}

/** `app.use(require('./a'))` or `require('./a').run()`: no variable stands for it. */
function isModuleUsedInPlace(call: ts.CallExpression): boolean {
  if (requiredSpecifier(call) === undefined) return false;
  const { parent } = wrapped(endOfChain(call, []));
  const isInterop = ts.isCallExpression(parent) && referenceOf(parent) !== undefined;
  const isVariable = ts.isVariableDeclaration(parent) || (isStore(parent) && ts.isIdentifier(parent.left));
  return !isInterop && !isVariable && !ts.isExpressionStatement(parent);
}

/** Climbs `a.b.c`, and notes the names. */
function endOfChain(root: ts.Node, names: string[]): ts.Node {
  for (let node = wrapped(root); ; node = wrapped(node.parent)) {
    const { parent } = node;
    const name =
      isAccess(parent) && parent.expression === node
        ? accessedName(parent)
        : ts.isQualifiedName(parent)
          ? parent.right.text
          : undefined;
    if (name === undefined) return node;
    names.push(name);
  }
}

function mentionFrom(root: ts.Node, start: Target | undefined): Mention | undefined {
  if (!start) return undefined;
  const names = [...start.names];
  const end = endOfChain(root, names);
  const { parent } = end;
  const isConstructed = ts.isNewExpression(parent) && parent.expression === end;
  const isWritten = writeTo(end) !== undefined;
  if (isConstructed || (isWritten && end === root)) return undefined;
  // Compilers call an import as `(0, module.name)()`.
  const call = callOf(
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.CommaToken ? parent : end,
  );
  if (call) {
    const further: string[] = [];
    if (callOf(endOfChain(call, further)) && further.length === 1) names.push(further[0]!);
  }
  const kind = call ? 'call' : isWritten ? 'write' : isInType(root) ? 'type' : 'read';
  const { unit, timing } = runOf(root);
  const isOptional = timing === 'always' && ts.isOptionalChain(end);
  return {
    start: root.getStart(),
    end: root.end,
    target: { ...start, names },
    kind,
    hasArguments: !!call?.arguments.length,
    unit,
    timing: isOptional ? 'maybe' : timing,
  };
}

/** `this.run()`, and any `this.a` of a static member. */
function mentionOfOwnMember(self: ts.Node): Mention | undefined {
  const { parent } = self;
  if (!ts.isPropertyAccessExpression(parent)) return undefined;
  const member = memberAround(self);
  if (!member || (!member.isStatic && !callOf(parent))) return undefined;
  return mentionFrom(self, { definition: define(member.owner), names: member.isStatic ? [] : ['prototype'] });
}

/** The words outside a component's scripts that name something of its top level. */
export function mentionsInTemplate(file: ts.SourceFile, component: string): Mention[] {
  const declared = new Map(
    allIn(file, declaresValue)
      .filter((node) => isShareable(node) && !runnerOf(node) && declarationOf(node.name!) === node)
      .map((node) => [(node.name as ts.Identifier).text, node]),
  );
  const { spans } = componentScripts(pathOf(file), component);
  const mentions: Mention[] = [];
  // Code stands in braces, or in the value of a directive or a binding.
  for (const code of component.matchAll(
    /<style\b[^]*?<\/style>|<!--[^]*?-->|(\{[^{}]*\}|(?<=\s(?:[:@#]|v-)[^\s=]*=)"[^"]*")/g,
  )) {
    if (!code[1] || spans.some(({ start, end }) => start <= code.index && code.index < end)) continue;
    // Svelte reads a store as `$name`.
    for (const { 0: word, index } of code[1].matchAll(/(?<![\w$.'])[\w$]+/g)) {
      const declaration = declared.get(word) ?? declared.get(word.replace(/^\$/, ''));
      const target = declaration && targetOfDeclaration(declaration);
      const start = code.index + index;
      if (target)
        mentions.push({
          start,
          end: start + word.length,
          target,
          kind: 'template',
          hasArguments: false,
          unit: { member: '', when: 'call' },
          timing: 'later',
        });
    }
  }
  return mentions;
}

const FIELDS = 7;

export function packMentions(mentions: Mention[]): Pick<FileFacts, 'targets' | 'units' | 'mentions'> {
  const targets = table(
    (target: Target) =>
      `${'definition' in target ? target.definition : `"${target.specifier}`} ${target.names.join('.')}`,
  );
  const units = table(({ owner, member, when }: Unit) => `${owner} ${when} ${member}`);
  const packed: number[] = [];
  for (const { start, end, target, kind, hasArguments, unit, timing } of mentions)
    packed.push(
      start,
      end - start,
      targets.indexOf(target),
      KINDS.indexOf(kind),
      Number(hasArguments),
      units.indexOf(unit),
      TIMINGS.indexOf(timing),
    );
  return { targets: targets.items, units: units.items, mentions: packed };
}

/** `targets` stands in for the file's table of them, index for index. */
export function unpackMentions<T>({ mentions: packed, units }: FileFacts, targets: T[]): Mention<T>[] {
  return Array.from({ length: packed.length / FIELDS }, (_, index) => {
    const field = (offset: number) => packed[index * FIELDS + offset]!;
    return {
      start: field(0),
      end: field(0) + field(1),
      target: targets[field(2)]!,
      kind: KINDS[field(3)]!,
      hasArguments: field(4) === 1,
      unit: units[field(5)]!,
      timing: TIMINGS[field(6)]!,
    };
  });
}

/** Keeps one of each kind of item. */
function table<T>(keyOf: (item: T) => string) {
  const items: T[] = [];
  const indexes = new Map<string, number>();
  return {
    items,
    indexOf(item: T): number {
      const key = keyOf(item);
      if (!indexes.has(key)) indexes.set(key, items.push(item) - 1);
      return indexes.get(key)!;
    },
  };
}
