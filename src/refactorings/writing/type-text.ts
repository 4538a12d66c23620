import { isNameChain } from '../../syntax/expressions';
import { attachedSymbolOf, hasJsDocErrors } from '../../syntax/compiler-internals';
import { ANY_MEANING } from '../../syntax/references';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { allows, type Site } from '../../project/toolchain';

interface Wish {
  /** It is for an optional parameter, which needs no `| undefined`. */
  optional?: boolean;
  /** `any` is what the author wrote, not what a file that was not loaded left. */
  allowAny?: boolean;
  /** Where it is to stand, if not in the class. */
  at?: ts.Node;
}

/** A type as it can be written inside the class. Undefined if it has a name that is not in scope there. */
export function typeText(
  subject: Subject,
  type: ts.Type,
  { optional, allowAny, at = subject.node }: Wish = {},
): string | undefined {
  const { checker, style } = subject;
  const built = checker.typeToTypeNode(type, at, ts.NodeBuilderFlags.NoTruncation);
  if (!built) return undefined;
  // `{ [KEY]: string }` is how the checker prints an index signature, and a compiler before 5.8 rejects that.
  if (subtreeOf(built).some(isComputedKey)) {
    const entry = type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
    const entryText = entry && typeText(subject, entry, { allowAny, at });
    return entryText && `Record<string, ${entryText}>`;
  }
  const isUnwritable = (part: ts.Node): boolean => {
    if (part.kind === ts.SyntaxKind.AnyKeyword) return !allowAny;
    if (ts.isImportTypeNode(part)) return true;
    const name = ts.isTypeReferenceNode(part)
      ? part.typeName
      : ts.isTypeQueryNode(part)
        ? part.exprName
        : undefined;
    return name !== undefined && !isInScope(checker, leftmost(name), at);
  };
  if (subtreeOf(built).some(isUnwritable)) return undefined;
  const quotes = style.quote === "'" ? ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType : 0;
  const printed = checker.typeToString(type, at, ts.TypeFormatFlags.NoTruncation | quotes);
  const text = inProjectsLibrary({ ...subject, node: at }, printed.replace(/; }/g, ' }'));
  // What an empty default is taken for says nothing about what callers pass.
  if (/^(?:null|undefined|never\[]|undefined\[])$/.test(text) || (style.javascript && text === '{}'))
    return undefined;
  return optional && type.isUnion() ? text.replace(/ \| undefined$/, '') : text;
}

function isComputedKey(node: ts.Node): boolean {
  return (
    ts.isComputedPropertyName(node) &&
    !subtreeOf(node).some((part) => ts.isIdentifier(part) && part.text === 'Symbol')
  );
}

const BUFFER_ARGUMENT =
  /\b((?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|DataView|ArrayBufferView)<(?:\w*ArrayBuffer\w*(?: \| )?)+>/g;
const ITERATOR_OBJECT = /\b(?:Array|Map|Set|String|RegExpString|FormData|Headers|URLSearchParams)Iterator</g;

/** The checker prints types as its own library has them, which may be newer than the project's. */
function inProjectsLibrary(site: Site, printed: string): string {
  let text = printed;
  if (!allows(site, 'genericTypedArrays')) text = text.replace(BUFFER_ARGUMENT, '$1');
  if (!allows(site, 'iteratorObjects')) text = text.replace(ITERATOR_OBJECT, 'IterableIterator<');
  return allows(site, 'weakKeys') ? text : text.replace(/(?<=\bWeak(?:Map|Set|Ref)<)WeakKey\b/g, 'object');
}

/** The type of a name, call or `new`, said through the value where the type itself has no name. */
export function typeThroughValue(site: Site, value: ts.Expression): string | undefined {
  if (isNameChain(value)) return `typeof ${value.getText()}`;
  const isCall = ts.isCallExpression(value);
  if (!(isCall || ts.isNewExpression(value)) || !isNameChain(value.expression)) return undefined;
  if (value.typeArguments && !allows(site, 'instantiationExpressions')) return undefined;
  const typeArguments = value.typeArguments
    ? `<${value.typeArguments.map((argument) => argument.getText()).join(', ')}>`
    : '';
  return `${isCall ? 'ReturnType' : 'InstanceType'}<typeof ${value.expression.getText()}${typeArguments}>`;
}

/** A JSDoc type on one line. One that is a mistake becomes `*`, so as not to repeat the error. */
export function documentedType({ checker }: Subject, type: ts.TypeNode): string {
  const references = subtreeOf(type).filter(ts.isTypeReferenceNode);
  const isMistake = (reference: ts.TypeNode) => {
    const meant = checker.getTypeFromTypeNode(reference);
    return (meant.flags & ts.TypeFlags.Any) !== 0 && meant !== checker.getAnyType();
  };
  const text = type.getText().replace(/\s*[\r\n]\s*\*?\s*/g, ' ');
  return parsesAsType(text) && !references.some(isMistake) ? text : '*';
}

function parsesAsType(text: string): boolean {
  const file = ts.createSourceFile('type.js', `/** @type {${text}} */ let a;`, ts.ScriptTarget.Latest);
  return !hasJsDocErrors(file);
}

function isInScope(checker: ts.TypeChecker, name: ts.Identifier, location: ts.Node): boolean {
  const targetOf = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(symbol)
      : checker.getExportSymbolOfSymbol(symbol);
  const meant = attachedSymbolOf(name);
  const found = checker.resolveName(name.text, location, ANY_MEANING, false);
  return (
    found !== undefined &&
    meant !== undefined &&
    targetOf(found).declarations?.[0] === targetOf(meant).declarations?.[0] &&
    !!targetOf(meant).declarations
  );
}

function leftmost(name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : leftmost(name.left);
}
