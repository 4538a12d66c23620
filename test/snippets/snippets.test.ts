import { describe, expect, it } from 'vitest';
import { compileErrors, withDom, withNode } from './compile';
import { expand, languages, snippetsFor } from './definitions';
import { verifyBehaviour, verifyCompiles } from './verify';

/** Another name at every tab stop that holds one. `string` is a type, and stays. */
const rename = (placeholder) =>
  /^[a-z]+$/i.test(placeholder) && placeholder !== 'string'
    ? `${placeholder[0]}enamed${placeholder.length}${placeholder.at(-1)}`
    : placeholder;

// The editor suite repeats the first test on what the editor inserts. Here it runs on the oldest Node we support.
describe.each(languages)('$language', ({ language, extension }) => {
  const snippets = snippetsFor(language);
  const textOf = (prefix) => expand(snippets.find((snippet) => snippet.prefix === prefix).body);

  describe.each(snippets)('$prefix', ({ prefix, body }) => {
    it('compiles alone and behaves as its pattern does', async () => {
      verifyCompiles(expand(body), extension);
      await verifyBehaviour(prefix, expand(body), extension);
    });

    it('compiles in a JSX file with every name changed, each typed once', () => {
      const renamed = expand(body, rename);
      verifyCompiles(renamed, `${extension}x`);
      const [, mainName] = /\$\{1:(\w+)\}/.exec(body.join('\n'));
      expect(renamed).not.toContain(mainName);
    });
  });

  it.each([withNode, withDom])('pool-async takes the AbortSignal of %j', (host) => {
    const usage = 'new AsyncPool(() => ({}), () => {}).acquire(new AbortController().signal);';
    expect(compileErrors(textOf('pool-async') + usage, extension, host)).toEqual([]);
  });

  it.each([withNode, { lib: ['lib.esnext.d.ts'] }])('pool has leases for `using` under %j', (host) => {
    const usage = '{ using lease = new Pool(() => new Date(), () => {}).lease(); lease.value.getTime(); }';
    expect(compileErrors(textOf('pool') + usage, extension, host)).toEqual([]);
  });

  it('marker-decorator compiles with experimentalDecorators too', () => {
    expect(compileErrors(textOf('marker-decorator'), extension, { experimentalDecorators: true })).toEqual(
      [],
    );
  });

  it('factory stops compiling when a kind has no case', () => {
    const errors = compileErrors(textOf('factory').replace("| 'none'", "| 'none' | 'star'"), extension);
    expect(errors).toEqual([expect.stringMatching(/"star"' is not assignable to type 'never'/)]);
  });

  it('service-locator takes only a service of the whole type that the token names', () => {
    const token =
      extension === 'ts'
        ? "const token = createToken<Date>('date');"
        : "/** @type {Token<Date>} */ const token = createToken('date');";
    const usage = `${token} ServiceLocator.get(token).getTime(); ServiceLocator.register(token, {});`;
    expect(compileErrors(textOf('service-locator') + usage, extension)).toEqual([
      expect.stringMatching(/'\{\}' is not assignable to parameter of type 'Date'/),
    ]);
  });
});
