import { ts } from './typescript';

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;

/** Where a name stands in a text as a whole word. */
export function* offsetsOfWord(text: string, word: string): Generator<number> {
  for (let at = word ? text.indexOf(word) : -1; at !== -1; at = text.indexOf(word, at + 1)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) yield at;
  }
}

export function hasWord(text: string, word: string): boolean {
  return !offsetsOfWord(text, word).next().done;
}

/** The first of the wishes that is free, or else the first with a number. */
export function freeName(wishes: string[], isTaken: (name: string) => boolean): string {
  const isFree = (name: string) => !isTaken(name) && canNameVariable(name);
  const wish = wishes.find(isFree);
  if (wish) return wish;
  for (let number = 2; ; number++) if (isFree(`${wishes[0]}${number}`)) return `${wishes[0]}${number}`;
}

function canNameVariable(name: string): boolean {
  const token = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, name).scan();
  const isReserved =
    token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord;
  return !isReserved && !['await', 'arguments', 'eval', 'undefined'].includes(name);
}

/** `HTTPClient` gives `httpClient`. */
export function camelCase(name: string): string {
  return name.replace(/^[_$]*\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (capitals) => capitals.toLowerCase());
}

/** `http-client` gives `HttpClient`. */
export function pascalCase(words: string): string {
  const parts = words.match(/[\p{L}\p{Nd}$]+/gu) ?? [];
  return parts.map((part) => part.replace(/^./u, (first) => first.toUpperCase())).join('');
}

/** Whether a property can be written after a dot. */
export function isPlainName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}
