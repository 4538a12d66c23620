import type { Piece } from './pieces';
import { matchesAt, matchesIn } from './search';
import { offsetsWithin } from './mentions';
import { codeOf, type Sketch } from './sketch';

const NESTED_FUNCTION =
  /(?:\bfunction\b|=>|^[^=]*\()[^]*?(?:\bfunction\b|=>|[{,]\s*(?:async\s+)?(?!if|for|while|switch)[\w$]+\s*\([^()]*\)[^;(){}]*\{)/;
/** A function or an object, or else a name, which is captured. */
const RETURNED =
  /\breturn\s*(?:Object\s*\.\w+\s*\(\s*)?(?:\{|async\b|function\b|class\b|<|(?:\([^()]*\)|[\w$]+)\s*(?::[^=;]*)?=>|([\w$]+)\s*(?:[;}\n]|as\b))/g;
const NAMES_FUNCTION_OR_OBJECT = /(?<=function\s+)|[\w$]+[^=;(\n]*=\s*(?:async\b|function\b|[{(<]|\w+\s*=>)/y;

/** Whether a piece may hand out functions that share its variables: it has a function in a function, and returns one or an object. */
export function makesClosure(sketch: Sketch, piece: Piece): boolean {
  const code = codeOf(sketch, piece);
  const isFunctionOrObject = (name: string) =>
    offsetsWithin(sketch, piece, name).some((offset) =>
      matchesAt(NAMES_FUNCTION_OR_OBJECT, sketch.code, offset),
    );
  return (
    matchesIn(code, RETURNED).some(({ 1: name }) => name === undefined || isFunctionOrObject(name)) &&
    NESTED_FUNCTION.test(code)
  );
}
