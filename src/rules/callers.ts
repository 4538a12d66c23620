// What the rules ask about the code that calls or constructs a pattern.
import { posix } from 'node:path';
import type { Survey } from '../analysis/dependencies/survey';
import type { Entry } from '../patterns/join/entries';
import { isPrimitiveLiteral, unwrap } from '../syntax/expressions';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/** The innermost node of a kind at a place, for a rule that has only the facts of its file. */
export function nodeAround<T extends ts.Node>(
  survey: Survey,
  { path, start }: { path: string; start: number },
  test: (node: ts.Node) => node is T,
): T | undefined {
  const file = survey.syntaxOf(path);
  return file && ts.findAncestor(nodeAt(file, start), test);
}

/** A value that the caller chose on the spot, and did not get from elsewhere. */
export function isWrittenOut(argument: ts.Expression): boolean {
  const node = unwrap(argument);
  return (
    isPrimitiveLiteral(node) ||
    ts.isTemplateExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

/** A tool or an example beside the application is a program of its own, with its own instances. */
export function runsApart(path: string, { place }: Entry): boolean {
  return /\.\.\/(?:scripts|tools)\/|(?:^|\/)(?:(?:examples?|demos?|bench(?:marks?)?)\/|test[-_][^/]*$)/.test(
    posix.relative(posix.dirname(place.path), path),
  );
}
