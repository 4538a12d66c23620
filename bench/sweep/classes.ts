import fc from 'fast-check';
import ts from 'typescript';

/** Every named class of a workspace's scripts, with the names of its bases. */
export function classesOf(workspace) {
  const classes = [];
  for (const file of [...workspace.files()]
    .filter(({ kind }) => kind === 'script')
    .sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const tree = ts.createSourceFile(file.path, file.content().text, ts.ScriptTarget.Latest, true);
    const visit = (node) => {
      const name = ts.isClassLike(node) && ts.getNameOfDeclaration(node)?.getText();
      if (name) {
        const base = node.heritageClauses
          ?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
          ?.types[0].expression.getText();
        classes.push({
          path: file.path,
          name,
          base,
          position: tree.getLineAndCharacterOfPosition(node.members.pos),
        });
      }
      ts.forEachChild(node, visit);
    };
    visit(tree);
  }
  const lineageOf = (name, seen = []) =>
    !name || seen.includes(name)
      ? seen
      : lineageOf(classes.find((other) => other.name === name)?.base, [...seen, name]);
  return classes.map((found) => ({ ...found, lineage: lineageOf(found.base, [found.name]) }));
}

export function seededSample(items, count, seed) {
  if (count >= items.length) return items;
  return fc.sample(fc.subarray(items, { minLength: count, maxLength: count }), {
    seed,
    numRuns: 1,
    unbiased: true,
  })[0];
}
