import type { Span } from '../model';
import { ts } from '../typescript';

/**
 * The pieces of a file that can be type-checked apart and that touch the spans: top-level statements, or, where the
 * spans keep to the body of a class or namespace, its members.
 */
export function unitsTouching(container: ts.SourceFile | ts.ModuleBlock, spans: Span[]): ts.Node[] {
  return container.statements.flatMap((statement): ts.Node[] => {
    const touching = spans.filter((span) => touches(statement, span));
    if (touching.length === 0) return [];
    if (ts.isClassDeclaration(statement) && touching.every((span) => span.start >= statement.members.pos)) {
      return statement.members.filter((member) => touching.some((span) => touches(member, span)));
    }
    const body = ts.isModuleDeclaration(statement) ? statement.body : undefined;
    return body && ts.isModuleBlock(body) ? unitsTouching(body, touching) : [statement];
  });
}

function touches(node: ts.Node, { start, end }: Span): boolean {
  return start < node.end && end > node.pos;
}
