import type { Subject } from '../../analysis/subject';
import { isFunc } from '../../patterns/syntax/nodes';
import { topLevelOf } from '../../project/top-level';
import { isPromiseType, returnTypeOf } from '../../syntax/declarations';
import { wrapped } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { looseType } from '../dismantling/types';
import { importedAs, type Exported, type ImportEditor } from './imports';
import type { SharedInstance } from './shared-instance';

/**
 * The type of a required parameter, as a file can name it. After `const log: Logger = new ConsoleLogger()` the users
 * know a `Logger`, so that is what they ask for.
 */
export function requiredTypeIn(
  file: ts.SourceFile,
  subject: Subject,
  shared: SharedInstance,
  ownClass: Exported,
  imports: ImportEditor,
): string {
  const nameOf = (type: Exported) =>
    isJavaScript(file) ? imports.documentedTypeIn(file, type) : imports.nameIn(file, type, 'type');
  const ownType = () =>
    subject.node.typeParameters
      ? looseType(subject).replace(subject.name, () => nameOf(ownClass))
      : nameOf(ownClass);
  const declared = declaredTypeOf(shared);
  const named = declared && exportedTypeAt(subject, declared);
  const type = named ? nameOf(named) : declared && isJavaScript(file) ? '*' : ownType();
  return shared.isAsync ? `Promise<${type}>` : type;
}

/** What the accessor or the export says that it gives, if that is not the class. */
function declaredTypeOf({ handles: [handle], name, isInherited }: SharedInstance): ts.TypeNode | undefined {
  if (!handle || isInherited) return undefined;
  const written = isFunc(handle)
    ? returnTypeOf(handle)
    : ((handle as ts.VariableDeclaration).type ??
      ts.getJSDocType(ts.isExpression(handle) ? wrapped(handle).parent : handle));
  const type = isPromiseType(written) ? written.typeArguments?.[0] : written;
  return type && !hasWord(type.getText(), name) ? type : undefined;
}

function exportedTypeAt({ project }: Subject, type: ts.TypeNode): Exported | undefined {
  if (!ts.isTypeReferenceNode(type) || type.typeArguments || !ts.isIdentifier(type.typeName))
    return undefined;
  const [home, name] = [type.getSourceFile(), type.typeName.text];
  return (
    importedAs(project, type.typeName) ??
    (topLevelOf(home).has(`export ${name}`) ? { home, name, exportName: name } : undefined)
  );
}
