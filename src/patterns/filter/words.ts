import { NAME } from './search';

/** As a byte, any letter beyond Latin-1. */
const WIDE_LETTER = 0xff;

// A table holds, by the hash of the first letters, the last word that has them. After that, each word has an entry: its
// offset, its length and the previous entry with the same hash.
const LENGTH = 1;
const PREVIOUS = 2;
const ENTRY_SIZE = 3;
const HASHED_LETTERS = 3;
const MOST_HASHES = 2 ** 14;

function nextHash(hash: number, letter: number): number {
  return (hash * 37 + letter) | 0;
}

/** Where the words of some code are. One pass over it spares a pass for each name and keyword. */
export class Words {
  private readonly found = new Map<string, readonly number[]>();

  constructor(
    private readonly text: string,
    private readonly table: Int32Array,
    private readonly hashMask: number,
  ) {}

  /** In order. */
  offsetsOf(word: string): readonly number[] {
    let offsets = this.found.get(word);
    if (!offsets) this.found.set(word, (offsets = this.search(word, word.length)));
    return offsets;
  }

  /** In order. Fewer than three letters find only themselves. */
  startingWith(letters: string): number[] {
    return this.search(letters, letters.length < HASHED_LETTERS ? letters.length : this.text.length);
  }

  private search(letters: string, longest: number): number[] {
    const { text, table } = this;
    let hash = 0;
    for (let at = 0; at < HASHED_LETTERS && at < letters.length; at++)
      hash = nextHash(hash, Math.min(letters.charCodeAt(at), WIDE_LETTER));
    const offsets: number[] = [];
    for (let entry = table[hash & this.hashMask]!; entry > 0; entry = table[entry + PREVIOUS]!) {
      const length = table[entry + LENGTH]!;
      if (letters.length <= length && length <= longest && text.startsWith(letters, table[entry]))
        offsets.push(table[entry]!);
    }
    return offsets.reverse();
  }
}

const LETTER = 1;
const SIGN = 2;
const DOT = 3;
const IS_NAME = new RegExp(NAME);
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  return IS_NAME.test(char) ? LETTER : '{}\'"`/'.includes(char) ? SIGN : char === '.' ? DOT : 0;
});

/** What `NAME` takes for a letter stays one, and the rest become spaces. */
function narrowWideCharacters(text: string, bytes: Uint8Array): void {
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char > 0xff) bytes[at] = char < 0x2000 || (char >= 0x2100 && char < 0xfeff) ? WIDE_LETTER : 0x20;
  }
}

// Large enough for nearly every file.
const sharedBytes = new Uint8Array(2 ** 18);
const sharedTable = new Int32Array(2 ** 19);

/** Notes the words of the parts of a text that it is led through. One at a time: readers share their memory. */
export class WordReader {
  /** One for each character, then a zero. A loop over bytes is several times faster than one over a string. */
  readonly bytes: Uint8Array;
  private readonly table: Int32Array;
  private readonly hashMask: number;
  private size: number;

  constructor(private readonly text: string) {
    const isSmall = text.length < sharedBytes.length;
    this.bytes = isSmall ? sharedBytes : new Uint8Array(text.length + 1);
    this.bytes[Buffer.from(this.bytes.buffer).write(text, 'latin1')] = 0;
    if (/[\u0100-\uffff]/.test(text)) narrowWideCharacters(text, this.bytes);
    this.size = Math.min(1 << (32 - Math.clz32(text.length >> 6)), MOST_HASHES);
    this.hashMask = this.size - 1;
    this.table = isSmall ? sharedTable : new Int32Array(this.size + ENTRY_SIZE * Math.ceil(text.length / 2));
    this.table.fill(0, 0, this.size);
  }

  /** Reads up to a brace, a quote, a slash or a dot with no name after it. Gives its offset, or -1 at the end. */
  readToSign(from: number): number {
    const { bytes, table, hashMask } = this;
    const kinds = KINDS;
    const end = this.text.length;
    for (let at = from; at < end;) {
      const kind = kinds[bytes[at]!];
      if (kind === 0) at++;
      else if (kind === LETTER) {
        const start = at;
        let hash = 0;
        do hash = nextHash(hash, bytes[at++]!);
        while (at < start + HASHED_LETTERS && kinds[bytes[at]!] === LETTER);
        while (kinds[bytes[at]!] === LETTER) at++;
        const entry = this.size;
        table[entry] = start;
        table[entry + LENGTH] = at - start;
        table[entry + PREVIOUS] = table[hash & hashMask]!;
        table[hash & hashMask] = entry;
        this.size = entry + ENTRY_SIZE;
      } else if (kinds[bytes[++at]!] !== LETTER || kind === SIGN) return at - 1;
    }
    return -1;
  }

  /** The bytes as they are now. */
  code(): string {
    const narrow = Buffer.from(this.bytes.buffer).toString('latin1', 0, this.text.length);
    if (!narrow.includes(String.fromCharCode(WIDE_LETTER))) return narrow;
    return narrow.replaceAll(String.fromCharCode(WIDE_LETTER), (_, at: number) => this.text[at]!);
  }

  finish(): Words {
    return new Words(this.text, this.table.slice(0, this.size), this.hashMask);
  }
}

/** With those in comments and strings. */
export function allWordsOf(text: string): Words {
  const reader = new WordReader(text);
  for (let sign = -1; (sign = reader.readToSign(sign + 1)) !== -1;);
  return reader.finish();
}
