import type { Func } from '../../patterns/syntax/nodes';
import { pathOf } from '../../syntax/parse';
import { constructorOf } from '../../syntax/classes';
import { indentationOf, insertAt, replaceSpan, startsLine, type Edit } from '../../syntax/edits';
import { freeName, pascalCase } from '../../syntax/names';
import { thisOwnerOf } from '../../syntax/self';
import { groupBy } from '../../syntax/group-by';
import { fileStyleOf, type FileStyle } from '../../syntax/style';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { replaceValue } from '../dismantling/moved-code';
import { removeStatements } from '../dismantling/removal';
import { endOfLineAt } from '../writing/class-body';
import { isVariableName } from './bindings';
import { isClassUser } from './class-facts';
import { addParameter, addParameterTag } from './lists';
import { blockOfMember } from './class-obstacles';
import type { Receiver } from './receivers';
import type { Survey } from './survey';
import { injectedParameterOf, needsOf, signatureOf } from './users';
import { positionIn, type Wiring } from './wiring';
import { perNode } from '../../syntax/memoize';

export const styleOf = perNode(fileStyleOf);

/** What a receiver calls the instance at one of its needs. */
export function instanceAt(receiver: Receiver, need: ts.Node): string {
  if (receiver.getter) return `this.${receiver.getter}`;
  const signature = signatureOf(receiver.node);
  if (signature && contains(signature, need)) return receiver.parameter;
  const block = rebindingBlockOf(receiver, need);
  return block ? aliasIn(receiver, block) : `this.${receiver.field!.name}`;
}

/** An inner `function` has a `this` of its own, so the method around it copies the field into a constant. */
function rebindingBlockOf(receiver: Receiver, need: ts.Node): ts.Block | undefined {
  const isElsewhere =
    isClassUser(receiver) &&
    thisOwnerOf(need)?.parent !== receiver.node &&
    !contains(constructorOf(receiver.node) ?? need.getSourceFile().endOfFileToken, need);
  return isElsewhere ? blockOfMember(receiver, need) : undefined;
}

function aliasIn({ field, reads }: Receiver, block: ts.Block): string {
  const names = findAll(block.parent, isVariableName)
    .filter((name) => !reads.some(({ node }) => node === name))
    .map(({ text }) => text);
  const wish = field!.name.replace(/^#/, '');
  return freeName([wish, `own${pascalCase(wish)}`], (name) => names.includes(name));
}

/** Makes a receiver's reads use what it is given. */
export function redirectReads(receiver: Receiver): Edit[] {
  const { reads, dropped, field, base } = receiver;
  const held = base?.field ? undefined : field?.held?.definition;
  const gone = [
    ...dropped,
    injectedParameterOf(receiver),
    held && ts.isPropertyDeclaration(held) ? held : undefined,
  ];
  const rebinding = groupBy(needsOf(receiver), (need) => rebindingBlockOf(receiver, need));
  return [
    ...[...rebinding.keys()].flatMap((block) => {
      if (!block) return [];
      const { semi } = styleOf(block.getSourceFile());
      return prependTo(block, [`const ${aliasIn(receiver, block)} = this.${field!.name}${semi}`]);
    }),
    ...removeStatements(dropped),
    ...reads
      .filter(({ node }) => !gone.some((part) => part && contains(part, node)))
      .filter(({ node }) => node.getText() !== instanceAt(receiver, node))
      .map(({ node }) => replaceValue(node, instanceAt(receiver, node))),
  ];
}

/** Adds statements at the start of a block, or after one of its statements. A leading tab counts a level. */
export function prependTo(block: ts.Block, lines: string[], after?: ts.Statement): Edit[] {
  const file = block.getSourceFile();
  const { newline, indent, semi } = styleOf(file);
  const [first] = block.statements;
  const outer = indentationOf(block.parent);
  const isOneLine = !/[\r\n]/.test(file.text.slice(block.getStart(), block.end));
  if (lines.length === 0) return [];
  if (isOneLine && first)
    return [
      insertAt(
        block,
        after?.end ?? block.statements.pos,
        lines.map((line) => ` ${line}${semi ? '' : ';'}`).join(''),
      ),
    ];
  const margin = newline + (first && startsLine(first) ? indentationOf(first) : outer + indent);
  const text = lines.map((line) => margin + line).join('');
  if (!isOneLine) return [insertAt(block, endOfLineAt(file.text, after?.end ?? block.statements.pos), text)];
  const comment = file.text.slice(block.statements.pos, block.end - 1).trim();
  return [
    replaceSpan(
      block,
      block.statements.pos,
      block.end - 1,
      (comment && margin + comment) + text + newline + outer,
    ),
  ];
}

/** `config = Config.getInstance()` or `config: Config`. The type is written where nothing else says it. */
export function parameterText(
  { project }: Survey,
  receiver: Receiver,
  wiring: Wiring,
  declared?: ts.TypeNode,
): string {
  const { javascript } = styleOf(receiver.node.getSourceFile());
  if (receiver.getter) return receiver.parameter + (javascript ? '' : `?: ${wiring.typeIn(receiver)}`);
  const initializer = wiring.defaultIn(receiver);
  const isTyped = !initializer || project.configs.of(pathOf(receiver.node))?.options.isolatedDeclarations;
  const local = receiver.dropped[0]?.declarationList.declarations[0]!.type;
  const type = javascript
    ? undefined
    : ((declared ?? local)?.getText() ?? (isTyped ? wiring.typeIn(receiver) : undefined));
  return receiver.parameter + (type ? `: ${type}` : '') + (initializer ? ` = ${initializer}` : '');
}

/** The `@param` of a JavaScript receiver. */
export function parameterTag(receiver: Receiver, wiring: Wiring): string {
  return `@param {${wiring.typeIn(receiver)}} ${wiring.isRequired ? receiver.parameter : `[${receiver.parameter}]`}`;
}

export function needsParameterTag({ project }: Survey, { node }: Receiver, wiring: Wiring): boolean {
  const isChecked =
    node.getSourceFile().text.includes('@ts-check') ||
    project.configs.of(pathOf(node))?.options.checkJs === true;
  return wiring.isRequired && isChecked;
}

/** Gives a function or a constructor the parameter, written as `text`. One that has it already only loses its default. */
export function declareParameter(
  survey: Survey,
  receiver: Receiver,
  wiring: Wiring,
  text: () => string,
  oneALine = false,
): Edit[] {
  const func = signatureOf(receiver.node) as Func;
  const style: FileStyle = styleOf(func.getSourceFile());
  const injected = injectedParameterOf(receiver);
  if (injected && !wiring.isRequired) return [];
  if (injected) {
    const type = style.javascript || injected.type ? '' : `: ${wiring.typeIn(receiver)}`;
    return [replaceSpan(injected, (injected.type ?? injected.name).end, injected.end, type)];
  }
  const position = positionIn(survey.graph.index, receiver, wiring.isRequired);
  const isDocumented =
    style.javascript &&
    (needsParameterTag(survey, receiver, wiring) || ts.getJSDocTags(func).some(ts.isJSDocParameterTag));
  return [
    ...(isDocumented ? addParameterTag(func, position, parameterTag(receiver, wiring), style) : []),
    ...addParameter(func, position, text(), style, oneALine),
  ];
}
