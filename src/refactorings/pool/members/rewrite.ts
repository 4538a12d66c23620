import { insertAt, replace, type Edit } from '../../../syntax/edits';
import type { Span } from '../../../syntax/model';
import { spanOf } from '../../../syntax/parse';
import { baseOf } from '../../../syntax/classes';
import { rebindsThis } from '../../../syntax/declarations';
import { callOf, isThis } from '../../../syntax/expressions';
import { findAll } from '../../../syntax/tree';
import { applyEdits } from '../../../syntax/text-edits';
import { ts } from '../../../syntax/typescript';
import { refuse } from '../../../syntax/notes';
import { couldContinuePreviousLine } from '../../writing/calls';
import { cast, instanceType } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import { accessOn, selfReferences } from '../instance';
import type { State } from '../state/state';
import type { Variant } from '../variant';

/** One attempt at writing the pooled class. */
export interface Rewrite {
  subject: Subject;
  state: State;
  variant: Variant;
  /** Edits that code gets wherever it ends up, such as those of callers. */
  siteEdits: Edit[];
}

/** The text of a node for use in a helper method. */
export function copyOf(
  rewrite: Rewrite,
  node: ts.Node,
  more: Edit[] = [],
  span: Span = spanOf(node),
): string {
  const file = node.getSourceFile();
  const edits = [...rewrite.siteEdits, ...helperEdits(rewrite, node)].filter((edit) => edit.file === file);
  return applyEdits(file.text, [...outside(more, edits), ...more], span);
}

/** The edits that do not lie in text which others take away. */
export function outside(removals: Edit[], edits: Edit[]): Edit[] {
  const swallows = (outer: Edit, inner: Edit) =>
    outer.file === inner.file &&
    outer.start < outer.end &&
    outer.start <= inner.start &&
    inner.end <= outer.end;
  return edits.filter((edit) => !removals.some((removal) => swallows(removal, edit)));
}

/** What only a constructor can say, said so that a helper can. */
export function helperEdits({ subject, variant }: Rewrite, code: ts.Node): Edit[] {
  if (rebindsThis(code)) return [];
  const targets = [code, ...findAll(code, ts.isMetaProperty, (node) => !rebindsThis(node))]
    .filter(ts.isMetaProperty)
    .filter(({ keywordToken }) => keywordToken === ts.SyntaxKind.NewKeyword);
  const supers = variant.structural ? selfReferences(code).filter((self) => !isThis(self)) : [];
  const thisTypes = variant.structural
    ? findAll(code, ts.isThisTypeNode, (node) => !hasOwnThisType(node))
    : [];
  return [
    ...thisTypes.map((type) => replace(type, instanceType(subject))),
    ...targets.map((target) => replace(target, classOfThis(subject, target))),
    ...supers.flatMap((keyword) => callThroughPrototype(subject, keyword)),
  ];
}

function hasOwnThisType(node: ts.Node): boolean {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
}

function classOfThis(subject: Subject, target: ts.MetaProperty): string {
  const { parent } = target;
  const isUntyped =
    ts.isBinaryExpression(parent) || (ts.isPropertyAccessExpression(parent) && parent.name.text === 'name');
  if (isUntyped) return 'this.constructor';
  const guard = couldContinuePreviousLine(target) ? ';' : '';
  return `${guard}(${cast(subject, 'this.constructor', `typeof ${subject.self}`)})`;
}

/** In a static helper, `super` would mean the base class itself. */
function callThroughPrototype({ node, name }: Subject, keyword: ts.Node): Edit[] {
  const call = callOf(accessOn(keyword)!);
  const base = baseOf(node)?.expression.getText() ?? 'Object';
  if (!call)
    refuse(
      keyword,
      'tangled-super',
      `Only calls through super can move out of the construction of ${name}. Use this here instead.`,
    );
  return [
    replace(keyword, `${base}.prototype`),
    insertAt(call, call.expression.end, '.call'),
    insertAt(call, call.arguments.pos, call.arguments.length > 0 ? 'this, ' : 'this'),
  ];
}
