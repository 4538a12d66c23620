import { offsetsOfWord } from '../syntax/names';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { flattenDescendants } from '../project/uses/descendants';
import { referenceAt } from '../project/uses/flow';
import type { Target } from '../analysis/subject';

/**
 * The files that make a nameless type out of the class or a subclass: `class extends X {}` as a value, or `X<T>`. A
 * declaration file lists the members of such a type one by one, and cannot list a private one.
 */
export function filesWithAnonymousTypes({ project, uses, descendants }: Target): ts.SourceFile[] {
  const subclasses = flattenDescendants(descendants);
  const nameless = subclasses.filter(
    (node) => ts.isClassExpression(node) || ts.findAncestor(node, ts.isFunctionLike),
  );
  const genericNames = subclasses.flatMap(({ name, typeParameters }) =>
    name && typeParameters ? name.text : [],
  );
  const mentions = [...project.workspace.files()]
    .filter(({ kind }) => kind === 'script')
    .flatMap((file) =>
      genericNames.flatMap((name) => {
        const text = file.content().text ?? '';
        const offsets = [...offsetsOfWord(text, name)].filter((at) => text[at + name.length] === '<');
        const tree = offsets.length > 0 ? project.syntaxOf(file.path) : undefined;
        return tree ? offsets.map((offset) => referenceAt(nodeAt(tree, offset))) : [];
      }),
    );
  const instantiated = [...uses.map(({ node }) => node), ...mentions].filter(
    ({ parent }) => ts.isExpressionWithTypeArguments(parent) && !ts.isHeritageClause(parent.parent),
  );
  return [...nameless, ...instantiated].map((node) => node.getSourceFile());
}
