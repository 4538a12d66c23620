import { componentScripts } from './component-scripts';
import { docsOf, isMarkedAsModule, markAsModule, setParent } from './compiler-internals';
import type { Place, Span } from './model';
import { placeIn } from './positions';
import { ts } from './typescript';
import { kindOf } from './paths';

/** Real code stays under 50. The compiler recurses on nesting, and overflows its stack at a few thousand. */
export const MAX_NESTING = 500;

const paths = new WeakMap<ts.SourceFile, string>();

/** Parses a script, or the scripts of a component. Undefined when it nests too deeply. */
export function parse(
  path: string,
  text: string,
  options: Partial<ts.CreateSourceFileOptions> = {},
): ts.SourceFile | undefined {
  return parseWith(path, text, (name, script) =>
    ts.createSourceFile(name, script, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      ...options,
    }),
  );
}

/** Another text of a file, under the name that the compiler knows that file by. */
export function parseAs(file: ts.SourceFile, text: string): ts.SourceFile | undefined {
  const options = {
    languageVersion: file.languageVersion,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  const parsed = parseWith(pathOf(file), text, (_name, script) =>
    ts.createSourceFile(file.fileName, script, options),
  );
  if (parsed && isMarkedAsModule(file)) markAsModule(parsed);
  return parsed;
}

/** `parse`, by a parser that takes a script and a name whose extension tells its language. */
export function parseWith(
  path: string,
  text: string,
  parser: (name: string, script: string) => ts.SourceFile,
): ts.SourceFile | undefined {
  const isComponent = kindOf(path) === 'component';
  const scripts = isComponent ? componentScripts(path, text) : { text, extension: '' };
  try {
    const file = parser(path + scripts.extension, scripts.text);
    if (file.fileName !== path) paths.set(file, path);
    if (isComponent || /(?<!\.d)\.(?:m[jt]s|cts)$/.test(path)) markAsModule(file);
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

/** The path on disk. The compiler may know the file by another name: a component's has a script's extension added. */
export function pathOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return paths.get(file) ?? file.fileName;
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function placeOf(node: ts.Node): Place {
  return placeIn(pathOf(node), node.getSourceFile().text, spanOf(node));
}
