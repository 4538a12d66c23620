import { isAscii, isUtf8 } from 'node:buffer';

/** 'legacy' is any code page: the bytes are not UTF-8, and nothing in the file says what they are. */
export type Encoding = 'utf8' | 'utf16' | 'legacy';

/** The text as the editor holds it: without the byte-order mark. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const utf16 = utf16ByteOrder(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: 'utf16' };
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf8' };
  if (!isUtf8(bytes)) return { text: bytes.toString('latin1'), encoding: 'legacy' };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { text: bytes.toString('utf8', hasMark ? 3 : 0), encoding: 'utf8' };
}

function utf16ByteOrder([first, second, third, fourth]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no mark, source code still gives itself away: it starts in ASCII, so every other byte is zero.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  return undefined;
}
