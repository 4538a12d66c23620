import { topLevelOf } from '../../project/top-level';
import { staticMember } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import {
  indentationOf,
  insertAt,
  matchAt,
  replace,
  replaceSpan,
  startsLine,
  type Edit,
} from '../../syntax/edits';
import { groupBy } from '../../syntax/group-by';
import { freeName } from '../../syntax/names';
import { classStyleOf, fileStyleOf } from '../../syntax/style';
import { ts } from '../../syntax/typescript';
import type { ClassNode } from '../../syntax/classes';
import { endOfLineAt, renderMembers, type Block } from '../writing/class-body';
import { indented } from '../writing/members';
import { asProperties, asStatics, equipping, type StandIn } from './stand-ins';
import { insertBelowImports, renderIn, renderInline } from './test-file';

type Value = ts.Expression | ts.ClassDeclaration;

/** Gives the statics to the doubles that tests write out: classes, mock functions and spies. */
export function equipWritten(values: Value[], standIns: StandIn[]): Edit[] {
  return [...groupBy(values, (value) => value.getSourceFile())].flatMap(([file, ofFile]) => {
    const functions = ofFile.filter(
      (value) => !ts.isClassLike(value) && !ts.isObjectLiteralExpression(value),
    );
    // A runner moves its factories above everything else, so they cannot use a constant of the file.
    const sharing = standIns.some(({ isGetter }) => isGetter)
      ? []
      : functions.filter((value) => isInTest(value));
    const shared = sharing.length > 1 ? sharing : [];
    return [
      ...ofFile.filter(ts.isClassLike).flatMap((value) => addStatics(value, standIns)),
      ...ofFile.filter(ts.isObjectLiteralExpression).flatMap((value) => addProperties(value, standIns)),
      ...functions
        .filter((value) => !shared.includes(value))
        .flatMap((value) => wrap(value, equipping(standIns, file, 'function'))),
      ...(shared.length > 0 ? wrapAll(file, shared, standIns) : []),
    ];
  });
}

function isInTest(value: ts.Node): boolean {
  const isHoisted = (outer: ts.Node) =>
    ts.isCallExpression(outer) && /^(?:jest|vi)\.(?:mock|hoisted)$/.test(outer.expression.getText());
  return ts.findAncestor(value, ts.isFunctionLike) !== undefined && !ts.findAncestor(value, isHoisted);
}

function addStatics(double: ClassNode, standIns: StandIn[]): Edit[] {
  const missing = standIns.filter(({ name }) => !staticMember(double, name));
  if (missing.length === 0) return [];
  const style = classStyleOf(double);
  const { text } = double.getSourceFile();
  const members = renderMembers(asStatics(missing, double.getSourceFile()), style);
  const [first] = double.members;
  if (first && startsLine(first))
    return [insertAt(double, endOfLineAt(text, double.members.pos), style.newline + members + style.newline)];
  const margin = first ? style.memberIndent : indentationOf(double);
  const spaces = /^\s*/.exec(text.slice(double.members.pos, double.end))![0];
  return [
    replaceSpan(
      double,
      double.members.pos,
      double.members.pos + spaces.length,
      style.newline + members + style.newline + margin,
    ),
  ];
}

/** No caller could construct an object, so it stands in for statics. */
function addProperties(double: ts.ObjectLiteralExpression, standIns: StandIn[]): Edit[] {
  const missing = standIns.filter(
    ({ name, gives }) => gives === 'itself' && !double.properties.some((own) => declaredName(own) === name),
  );
  return missing.length > 0
    ? [prependProperties(double, asProperties(missing, double.getSourceFile(), 'object'))]
    : [];
}

/** Puts properties before one of an object's, by default its first. */
export function prependProperties(
  object: ts.ObjectLiteralExpression,
  lines: Block,
  next = object.properties[0],
): Edit {
  const { newline, indent } = fileStyleOf(object.getSourceFile());
  const pos = next?.pos ?? object.properties.pos;
  const { text } = object.getSourceFile();
  if (next && startsLine(next))
    return insertAt(object, endOfLineAt(text, pos), newline + renderIn(next, lines));
  const margin = indentationOf(object) + indent;
  const end = pos + matchAt(/\s*/y, text, pos).length;
  return replaceSpan(object, pos, end, newline + renderIn(object, lines, margin) + newline + margin);
}

function wrap(value: ts.Node, { opening, rest }: { opening: string; rest: Block }): Edit[] {
  const closing = renderInline(value, rest);
  if (ts.isShorthandPropertyAssignment(value.parent))
    return [replace(value, `${value.getText()}: ${opening}${value.getText()}${closing}`)];
  return [insertAt(value, value.getStart(), opening), insertAt(value, value.end, closing)];
}

/** The statics are written once, for a file whose tests each make a spy. */
function wrapAll(file: ts.SourceFile, values: Value[], standIns: StandIn[]): Edit[] {
  const name = freeName([`${standIns[0]!.name}ByNew`], (wish) => topLevelOf(file).has(wish));
  return [
    insertBelowImports(file, [
      `const ${name} = {`,
      ...indented(asProperties(standIns, file, 'function')),
      '};',
    ]),
    ...values.flatMap((value) => wrap(value, { opening: 'Object.assign(', rest: [`, ${name})`] })),
  ];
}
