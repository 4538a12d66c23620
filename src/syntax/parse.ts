import { componentScripts } from './component-scripts';
import { docsOf, setParent } from './compiler-internals';
import type { Place, Span } from './model';
import { placeIn } from './positions';
import { ts } from './typescript';
import { kindOf } from './paths';

/** Real code stays under 50. The compiler recurses on nesting, and overflows its stack at a few thousand. */
export const MAX_NESTING = 500;

const componentPaths = new WeakMap<ts.SourceFile, string>();

/** Parses a script, or the scripts of a component. Undefined when it nests too deeply. */
export function parse(
  path: string,
  text: string,
  options: Partial<ts.CreateSourceFileOptions> = {},
): ts.SourceFile | undefined {
  const scripts = kindOf(path) === 'component' ? componentScripts(text) : { text, extension: '' };
  try {
    const file = ts.createSourceFile(path + scripts.extension, scripts.text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      ...options,
    });
    if (scripts.extension) componentPaths.set(file, path);
    return linkParents(file) ? file : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Sets `parent` throughout, and tells whether the tree is within the nesting limit. */
function linkParents(file: ts.SourceFile): boolean {
  const nodes: ts.Node[] = [file];
  const depths = [0];
  let parent: ts.Node = file;
  let depth = 0;
  const link = (child: ts.Node) => {
    setParent(child, parent);
    nodes.push(child);
    // The compiler takes a long `a + b + …` in a loop, so that is no nesting.
    depths.push(
      child.kind === ts.SyntaxKind.BinaryExpression && child.kind === parent.kind ? depth : depth + 1,
    );
  };
  while (nodes.length > 0) {
    parent = nodes.pop()!;
    depth = depths.pop()!;
    if (depth > MAX_NESTING) return false;
    ts.forEachChild(parent, link);
    docsOf(parent).forEach(link);
  }
  return true;
}

/** The path on disk. The compiler knows a component under a name with a script's extension added. */
export function pathOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return componentPaths.get(file) ?? file.fileName;
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function placeOf(node: ts.Node): Place {
  return placeIn(pathOf(node), node.getSourceFile().text, spanOf(node));
}
