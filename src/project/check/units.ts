import type { Span } from '../../syntax/model';
import { constructorOf } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';

/** In characters. Code up to this long is checked whole, so that what follows from an edit shows too. */
const LARGEST_WHOLE_UNIT = 1500;

/** The statements and class members to type-check for some spans of a file: the largest small ones around them. */
export function unitsTouching(container: ts.Node, spans: Span[]): ts.Node[] {
  return partsOf(container).flatMap((part): ts.Node[] => {
    const touching = spans.filter(({ start, end }) => start < part.end && end > part.pos);
    if (touching.length === 0) return [];
    const start = part.getStart();
    const isCovered = touching.some((span) => span.start <= start && span.end >= part.end);
    if (isCovered || part.end - start <= LARGEST_WHOLE_UNIT) return [part];

    const inner = partsOf(part);
    const outside = touching.filter(
      (span) => !inner.some(({ pos, end }) => span.start < end && span.end > pos),
    );
    if (outside.length === 0) return unitsTouching(part, touching);
    // What a subclass asks of its base's constructor, it asks in its own.
    const constructor =
      ts.isClassDeclaration(part) &&
      outside.every((span) => span.end <= part.members.pos) &&
      constructorOf(part);
    return constructor ? [...new Set([constructor, ...unitsTouching(part, touching)])] : [part];
  });
}

/** The nearest statements and members below a node. */
function partsOf(node: ts.Node): ts.Node[] {
  const parts: ts.Node[] = [];
  const pending = [node];
  for (const parent of pending) {
    ts.forEachChild(parent, (child) => {
      const isMember = ts.isClassElement(child) && ts.isClassLike(parent);
      (isMember || (ts.isStatement(child) && 'statements' in parent) ? parts : pending).push(child);
    });
  }
  return parts;
}
