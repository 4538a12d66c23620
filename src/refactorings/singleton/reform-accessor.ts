import { insertAt, lineStartAt, matchAt, replace, replaceSpan, type Edit } from '../../syntax/edits';
import { docsOf } from '../../syntax/compiler-internals';
import { render } from '../../syntax/style';
import { isPromiseType, returnTypeOf } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import { signatureLines, type Parameter } from '../construction/parameters';
import { bodyOf, codeOf, type Accessor, type AccessorCode } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { rewriteBody } from '../writing/bodies';
import { removeModifier } from '../writing/declarations';
import type { Subject } from '../../analysis/subject';
import type { Built } from './build';
import { RETRY_COMMENT } from './forms/async';
import { commentsIn } from './kept-comments';
import type { SingletonForm } from '../../patterns/model';

/** Gives an accessor the body of its new form. Its header and its comments change only where they must. */
export function reformAccessor(
  subject: Subject,
  singleton: ExistingSingleton,
  accessor: Accessor,
  { body, parameters }: Built,
  { form, moved }: { form: SingletonForm; moved: ts.Node[] },
): Edit[] {
  const [code, old] = [codeOf(accessor), bodyOf(accessor)];
  const comments = ts.isBlock(old)
    ? commentsIn(old, moved).filter((comment) => comment !== RETRY_COMMENT)
    : [];
  const own = code.parameters;
  return [
    ...(form === 'async' ? makeAsync(code) : []),
    ...(singleton.form === 'async' ? makeSynchronous(code) : []),
    ...(parameters.length < own.length ? dropParameters(accessor) : []),
    ...(parameters.length > own.length ? addParameters(subject, code, parameters) : []),
    rewriteBody(subject, old, [...comments, ...body]),
  ];
}

function makeAsync(accessor: AccessorCode): Edit[] {
  return [
    insertAt(accessor, (ts.isArrowFunction(accessor) ? accessor : accessor.name).getStart(), 'async '),
    ...returnTypesOf(accessor).map((type) => replace(type, `Promise<${type.getText()}>`)),
  ];
}

function makeSynchronous(accessor: AccessorCode): Edit[] {
  const unwrapped = returnTypesOf(accessor).flatMap((type) => {
    const awaited = isPromiseType(type) ? type.typeArguments?.[0] : undefined;
    return awaited ? replace(type, awaited.getText()) : [];
  });
  return [...removeModifier(accessor, ts.SyntaxKind.AsyncKeyword), ...unwrapped];
}

/** An arrow function's field may state it too, as in `getInstance: () => A = …`. */
function returnTypesOf(code: AccessorCode): ts.TypeNode[] {
  const declared = ts.isPropertyDeclaration(code.parent) ? code.parent.type : undefined;
  const ofField = declared && ts.isFunctionTypeNode(declared) ? declared.type : undefined;
  return [returnTypeOf(code), ofField].filter((type) => type !== undefined);
}

/** One that was marked `?` may no longer be last, and then says `| undefined`. */
function addParameters(subject: Subject, code: AccessorCode, parameters: Parameter[]): Edit[] {
  const own = code.parameters;
  const list = parameters.map((parameter, index) => ({
    ...parameter,
    initializer: own[index]?.initializer?.getText() ?? parameter.initializer,
  }));
  const written = render(
    signatureLines(subject, '', list, ''),
    subject.style.memberIndent,
    subject.style,
  ).trim();
  const bare = bareParameterOf(code);
  return [bare ? replace(bare, written) : replaceSpan(code, own.pos, own.end, written.slice(1, -1))];
}

function dropParameters(accessor: Accessor): Edit[] {
  const { text } = accessor.getSourceFile();
  const code = codeOf(accessor);
  const { pos, end } = code.parameters;
  const bare = bareParameterOf(code);
  return [
    bare ? replace(bare, '()') : replaceSpan(accessor, pos, end + matchAt(/\s*/y, text, end).length, ''),
    ...docsOf(accessor).flatMap(removeParameterTags),
  ];
}

/** The `x` of `x => …`. */
function bareParameterOf(code: AccessorCode): ts.Node | undefined {
  const hasParentheses = code.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
  return hasParentheses ? undefined : code.parameters[0];
}

/** A comment that says nothing else goes with them. */
function removeParameterTags(doc: ts.JSDoc): Edit[] {
  const tags = doc.tags?.filter(ts.isJSDocParameterTag) ?? [];
  if (doc.comment || tags.length !== doc.tags?.length) return tags.map(removeParameterTag);
  const { text } = doc.getSourceFile();
  return [replaceSpan(doc, doc.pos, doc.end + matchAt(/\s*/y, text, doc.end).length, '')];
}

/** With its lines, where it has them to itself. */
function removeParameterTag(tag: ts.JSDocTag): Edit {
  const { text } = tag.getSourceFile();
  const written = text.slice(tag.pos, tag.end).replace(/[\s*]*$/, '');
  const lineStart = lineStartAt(text, tag.pos);
  const end = tag.pos + written.length;
  const lineEnd = matchAt(/[ \t]*\r?\n/y, text, end);
  const ownsLines = lineEnd !== '' && /^[\s*]*$/.test(text.slice(lineStart, tag.pos));
  return ownsLines
    ? replaceSpan(tag, lineStart, end + lineEnd.length, '')
    : replaceSpan(tag, tag.pos, end, '');
}
