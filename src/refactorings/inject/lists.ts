// Adds to lists of parameters and arguments, in the layout that each has.
import type { Func } from '../../patterns/syntax/nodes';
import {
  indentationOf,
  insertAt,
  lineStartAt,
  matchAt,
  replace,
  replaceSpan,
  startsLine,
  type Edit,
} from '../../syntax/edits';
import type { FileStyle } from '../../syntax/style';
import { docsOf } from '../../syntax/compiler-internals';
import { ts } from '../../syntax/typescript';
import { endOfLineAt } from '../writing/class-body';
import type { Call } from './references';

/** Prettier's and most linters' limits lie between 80 and 120. */
const LINE_WIDTH = 100;

/** `this: T` is written among the parameters, and takes no argument. */
export function parametersOf(func: Func | undefined): ts.ParameterDeclaration[] {
  return func?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
}

/** An `undefined` that only keeps a place among the arguments. */
export function isPlaceholder(argument: ts.Node): boolean {
  return ts.isIdentifier(argument) && argument.text === 'undefined';
}

/** With `oneALine`, a list on one line is broken up, as it is when the line gets too long. */
export function addParameter(
  func: Func,
  position: number,
  text: string,
  style: FileStyle,
  oneALine = false,
): Edit[] {
  const list = func.parameters;
  const index = position + list.length - parametersOf(func).length;
  const source = func.getSourceFile().text;
  if (source[list.pos - 1] !== '(') return [replace(list[0]!, `(${list[0]!.getText()}, ${text})`)];
  const line = matchAt(/.*/y, source, lineStartAt(source, list.pos));
  const isTooLong = line.length + text.length + 2 > LINE_WIDTH && /[{>]\s*}?$/.test(line);
  const isOnOneLine =
    list.length > 0 && !/[\r\n]|\/[*/]/.test(source.slice(list.pos, list.end)) && source[list.end] === ')';
  if (!isOnOneLine || !(oneALine || isTooLong)) return addEntries(func, list, index, [text], style);
  const margin = style.newline + indentationOf(list[0]!);
  const gap = margin + style.indent;
  return [
    ...list.map((entry, at) =>
      replaceSpan(func, entry.pos, entry.getStart(), gap + (at === index ? `${text},${gap}` : '')),
    ),
    insertAt(
      func,
      list.end,
      (index === list.length ? `,${gap}${text}` : '') +
        (hasTrailingCommas(func) && !list.at(-1)!.dotDotDotToken ? ',' : '') +
        margin,
    ),
  ];
}

/** The file's own habit, or else that of today's formatters. */
function hasTrailingCommas(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return /,\s*\n\s*\)/.test(text) || !/[\w'"]\s*\n\s*\)/.test(text);
}

/** The arguments that a caller left out before the position are filled with `undefined`. */
export function addArgument(call: Call, position: number, text: string, style: FileStyle): Edit[] {
  const given = call.arguments?.length ?? 0;
  const texts = [...Array<string>(Math.max(0, position - given)).fill('undefined'), text];
  return call.arguments
    ? addEntries(call, call.arguments, Math.min(position, given), texts, style)
    : [insertAt(call, call.end, `(${texts.join(', ')})`)];
}

function addEntries(
  owner: ts.Node,
  list: ts.NodeArray<ts.Node>,
  index: number,
  texts: string[],
  { newline }: FileStyle,
): Edit[] {
  const [previous, next] = [list[index - 1], list[index]];
  const model = next ?? previous;
  if (!model) return [insertAt(owner, list.pos, texts.join(', '))];
  const gap = startsLine(model) ? newline + indentationOf(model) : ' ';
  const added = texts.join(`,${gap}`);
  if (!previous) return [insertAt(owner, next!.getStart(undefined, true), `${added},${gap}`)];
  if (gap === ' ') return [insertAt(owner, previous.end, `, ${added}`)];
  // A comment at the end of a line stays with its entry.
  const { text } = owner.getSourceFile();
  const comma = matchAt(/\s*,/y, text, previous.end);
  return [
    insertAt(owner, previous.end, comma ? '' : ','),
    insertAt(owner, endOfLineAt(text, previous.end + comma.length), gap + added + (comma && ',')),
  ];
}

/** JavaScript gives its types in `@param` tags. */
export function addParameterTag(func: Func, position: number, tag: string, { newline }: FileStyle): Edit[] {
  const { text } = func.getSourceFile();
  const tags = ts.getJSDocTags(func).filter(ts.isJSDocParameterTag);
  const host = ts.findAncestor(
    func,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node),
  )!;
  const doc = docsOf(host).at(-1);
  const margin = newline + indentationOf(host);
  if (!doc) return [insertAt(func, host.getStart(), `/** ${tag} */${margin}`)];
  const following = parametersOf(func)
    .slice(position)
    .flatMap((parameter) => ts.getJSDocParameterTags(parameter))[0];
  const next =
    following ??
    doc.tags?.find(
      (other) => other.pos > (tags.at(-1)?.pos ?? 0) && (tags.length > 0 || ts.isJSDocReturnTag(other)),
    );
  if (next && /^\s*\*\s*$/.test(text.slice(lineStartAt(text, next.getStart()), next.getStart())))
    return [insertAt(func, next.getStart(), `${tag}${margin} * `)];
  const end = doc.pos + text.slice(doc.pos, doc.end).replace(/\s*\*+\/$/, '').length;
  const isOneLine = !/[\r\n]/.test(text.slice(doc.pos, doc.end));
  return [
    ...(isOneLine ? [insertAt(func, doc.pos + 3, `${margin} *`)] : []),
    replaceSpan(func, end, doc.end, `${margin} * ${tag}${margin} */`),
  ];
}
