import { Tokenizer } from 'htmlparser2';
import type { Span } from './model';

/** A tag or a comment. */
export interface Markup extends Span {
  kind: 'open' | 'self-closing' | 'close' | 'comment';
  name: string;
  attributes: Map<string, string>;
}

/** The first tag or comment from an offset on. One at a time, since what follows a tag need not be HTML. */
export function markupFrom(text: string, from: number): Markup | undefined {
  const rest = text.slice(from);
  const attributes = new Map<string, string>();
  let [start, name, attribute] = [0, '', ''];
  let found: Markup | undefined;
  const finish = (kind: Markup['kind'], last: number) => {
    found ??= { kind, name, attributes, start: from + start, end: from + last + 1 };
    tokenizer.pause();
  };
  const ignore = () => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname: (first, end) => ([start, name] = [first - 1, rest.slice(first, end)]),
      onattribname: (first, end) => attributes.set((attribute = rest.slice(first, end).toLowerCase()), ''),
      onattribdata: (first, end) => attributes.set(attribute, rest.slice(first, end)),
      onopentagend: (last) => finish('open', last),
      onselfclosingtag: (last) => finish('self-closing', last),
      onclosetag(first, end) {
        [start, name] = [first - 2, rest.slice(first, end)];
        finish('close', end);
      },
      oncomment(first, last) {
        start = rest.lastIndexOf('<', first - 1);
        finish('comment', last);
      },
      onattribend: ignore,
      onattribentity: ignore,
      oncdata: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(rest);
  return found;
}

/** Where the content of an element that holds no markup ends. */
export function rawTextEnd(text: string, { name, end }: Markup): number {
  const closing = new RegExp(`</${name.replace(/\W/g, '\\$&')}\\s*>`, 'gi');
  closing.lastIndex = end;
  return closing.exec(text)?.index ?? text.length;
}

/** The tags and comments of a page. */
export function* markupIn(html: string): Generator<Markup> {
  for (let found = markupFrom(html, 0); found;) {
    yield found;
    const isRaw = found.kind === 'open' && /^(?:script|style)$/i.test(found.name);
    found = markupFrom(html, isRaw ? rawTextEnd(html, found) : found.end);
  }
}
