// function createShape(kind) { switch (kind) { case 'circle': return new Circle(); case 'square': return new Square(); } }
import { ts } from '../../syntax/typescript';
import { cluesOf } from '../filter/clue';
import { valuesUsedBy } from '../filter/declarations';
import { isInstanceMember, type Piece } from '../filter/pieces';
import { matchesAt } from '../filter/search';
import { codeOf, constructingPieces, constructionsIn, type Sketch } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { parametersIn } from '../syntax/bindings';
import { faceOf } from '../syntax/class-traits';
import { memberAround, nameNodeOf, nameOf } from '../syntax/classes';
import { creationsByFunction, isCreation } from '../syntax/holdings';
import { unwrap } from '../../syntax/expressions';
import { functionAround, type Func } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';

/** A method that does not say so picks a class as a detail of its own class's work. */
const MAKES = /factory|creat|make|build/i;

export const switchFactory: Form = {
  clues: (sketch) => cluesOf(constructingPieces(sketch).filter((piece) => mayChoose(sketch, piece))),
  find: (file) => creationsByFunction(file).flatMap(({ func, made }) => (made.length > 1 ? sight(func) : [])),
};

const COMPARES_KEY = /\bswitch\b|\bif\s*\([^&|;{}]*[^!=]===?\s*(?:"\s*"|[\w$]+(?:\s*\.[\w$]+)+)\s*\)/;
const IN_OTHER_NEW = /(?<=\bnew\s+(?!Proxy|WeakRef)[\w$.]+\s*\((?:[^();]|\([^()]*\))*)/y;
const RESULT = /(?<=\breturn\b[^;{}]*)|(?<=([\w$]+)\s*(?::[^=;]*)?=\s*(?:[^;{}]*[?:]\s*)?)/y;

/** It compares a key with constants, and may return objects of two classes. */
function mayChoose(sketch: Sketch, piece: Piece): boolean {
  const made = constructionsIn(sketch, piece);
  if (made.length < 2 || (isInstanceMember(piece) && !MAKES.test(piece.head + piece.scope.owner!.head)))
    return false;
  const code = codeOf(sketch, piece);
  if (!COMPARES_KEY.test(code)) return false;
  const returned = valuesUsedBy(
    (code.match(/\breturn\b[^;\n]*(?:\n\s*[.?:|][^;\n]*|(?<=[(?:|]\s*)\n[^;\n]*)*/g) ?? []).join(';'),
  );
  const products = made.filter(({ offset }) => {
    if (matchesAt(IN_OTHER_NEW, sketch.code, offset)) return false;
    RESULT.lastIndex = offset;
    const result = RESULT.exec(sketch.code);
    return result && (!result[1] || returned.has(result[1]));
  });
  return new Set(products.map(({ name }) => name)).size > 1;
}

function sight(func: Func): Sighting[] {
  const results = resultsOf(func).map(({ node }) => node);
  const choices = results.filter(isCreation).flatMap((creation) => {
    const key = functionAround(creation) === func ? keyChoosing(creation, func) : undefined;
    return key ? [{ key: key.getText(), product: creation.expression.getText() }] : [];
  });
  const products = new Set(
    choices.filter(({ key }) => key === choices[0]!.key).map(({ product }) => product),
  );
  // Where most results are something else, the function has another job.
  if (products.size < 2 || choices.length * 2 < results.length) return [];
  const member = memberAround(func);
  if (member && !member.isStatic && !MAKES.test(`${nameOf(member.owner)} ${member.name}`)) return [];
  const declaration = member?.owner ?? faceOf(func);
  return nameNodeOf(declaration) ? [{ pattern: 'factory', form: 'switch', declaration }] : [];
}

/** The caller's value that a `switch` or an `if` compares with a constant to reach this `new`. */
function keyChoosing(creation: ts.Node, func: Func): ts.Node | undefined {
  const branch = ts.findAncestor(creation, (node) =>
    node === func ? 'quit' : ts.isSwitchStatement(node) || ts.isIfStatement(node),
  );
  if (!branch) return undefined;
  let key = unwrap((branch as ts.SwitchStatement | ts.IfStatement).expression);
  if (ts.isIfStatement(branch)) {
    const isComparison = ts.isBinaryExpression(key) && /^===?$/.test(key.operatorToken.getText());
    if (
      !ts.isBinaryExpression(key) ||
      !isComparison ||
      !(ts.isStringLiteralLike(key.right) || ts.isPropertyAccessExpression(key.right))
    )
      return undefined;
    key = key.left;
  }
  return !ts.isTypeOfExpression(key) && parametersIn(key).some(({ parent }) => parent === func)
    ? key
    : undefined;
}
