import { parse } from '../syntax/parse';
import { classStyleOf } from '../syntax/style';
import { anchorOf, classesIn, constructorOf, visibilityOf, type ClassNode } from '../syntax/classes';
import { declaredName, isStatic } from '../syntax/declarations';
import { applyEdits } from '../syntax/text-edits';
import { ts } from '../syntax/typescript';
import { refuse } from '../syntax/notes';
import { declarationsOf } from '../refactorings/declaration-files';
import { combine, type Draft } from '../refactorings/draft';
import { parameterNames } from '../refactorings/construction/parameters';
import { editBody, methodAnchorOf } from '../refactorings/writing/class-body';
import type { Subject } from '../analysis/subject';

/**
 * TypeScript callers of a JavaScript class see its hand-written declaration, not the class. This gives the
 * declaration the static methods that a draft gives the class.
 */
export function withDeclarations(subject: Subject, draft: Draft): Draft {
  // Convert to Plain Class sees to the declaration itself.
  const declarations = declarationsOf(subject).filter(
    (node) => !draft.edits.some(({ file }) => file === node.getSourceFile()),
  );
  if (declarations.length === 0) return draft;
  const [before, after] = [publicStatics(subject.node), publicStatics(editedClass(subject, draft))];
  const added = [...after].flatMap(([name, member]) =>
    !before.has(name) && ts.isFunctionLike(member) ? [member] : [],
  );
  const signatureOf = (member: ts.Node | undefined) => member?.getText().split(/[={]/)[0];

  return combine(
    draft,
    ...declarations.map((node) => {
      const [, outdated] =
        [...publicStatics(node)].find(
          ([name]) => signatureOf(before.get(name)) !== signatureOf(after.get(name)),
        ) ?? [];
      if (outdated)
        refuse(
          anchorOf(outdated),
          'declared-apart',
          `This declaration of ${subject.name} would no longer be true. Remove the member first, and declare the new one afterwards.`,
        );
      const blocks = added.map((member) => declare(subject, node, member));
      const anchor = node.members.findLast(ts.isConstructorDeclaration) ?? methodAnchorOf(node);
      return {
        edits: editBody({ ...subject, node, style: classStyleOf(node) }, [{ after: anchor, blocks }]),
      };
    }),
  );
}

function editedClass({ node }: Subject, { edits }: Draft): ClassNode {
  const file = node.getSourceFile();
  const edited = parse(
    file.fileName,
    applyEdits(
      file.text,
      edits.filter((edit) => edit.file === file),
    ),
  )!;
  return classesIn(edited)[classesIn(file).indexOf(node)]!;
}

function publicStatics(node: ClassNode): Map<string | undefined, ts.ClassElement> {
  const members = node.members.filter(
    (member) => member.name && isStatic(member) && visibilityOf(member) === 'public',
  );
  return new Map(members.map((member) => [declaredName(member), member]));
}

/** One line for each overload of the declared constructor, whose types the method's parameters take. */
function declare(
  subject: Subject,
  declared: ClassNode,
  member: ts.ClassElement & ts.SignatureDeclaration,
): string[] {
  const typeParameters = declared.typeParameters ?? [];
  const inAngles = (texts: string[]) =>
    texts.length > 0 && !ts.isGetAccessor(member) ? `<${texts.join(', ')}>` : '';
  const instance =
    (declared.name?.text ?? subject.self) + inAngles(typeParameters.map(({ name }) => name.text));
  const typeOf = (type: ts.TypeNode | undefined, otherwise: string) =>
    type
      ?.getText()
      .split(/([\p{ID_Continue}$]+(?:<[\w, ]*>)?)/u)
      .map((part) => (part.split('<')[0] === subject.self ? instance : part))
      .join('') ?? otherwise;
  const forwarded = parameterNames(constructorOf(subject.node)?.parameters ?? [], subject.self);
  const overloads = declared.members.filter(ts.isConstructorDeclaration).map(({ parameters }) => parameters);

  const lines = (overloads.length > 0 ? overloads : [undefined]).map((overload) => {
    const parameters = member.parameters.flatMap((parameter) => {
      const name = parameter.name.getText();
      if (overload && forwarded.includes(name)) return overload[forwarded.indexOf(name)]?.getText() ?? [];
      if (parameter.dotDotDotToken) return overload?.map((own) => own.getText()) ?? `...${name}: any[]`;
      const type = typeOf(ts.getJSDocType(parameter), '');
      return type === instance ? `${name}: ${type}` : `${name}?: unknown`;
    });
    const head = `static ${ts.isGetAccessor(member) ? 'get ' : ''}${declaredName(member)}${inAngles(typeParameters.map((parameter) => parameter.getText()))}`;
    return `${head}(${parameters.join(', ')}): ${typeOf(ts.getJSDocReturnType(member), 'void')};`;
  });
  return [...new Set(lines)];
}
