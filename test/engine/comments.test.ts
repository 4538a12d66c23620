import { describe, expect, it } from 'vitest';
import { code, convert } from '../support/project';

const mast = (docs = '') => code`
  ${docs}
  export class Mast {
    private static one?: Mast;
    height = 1;
    /** Use {@link getInstance}. */
    private constructor() {}
    static getInstance(): Mast {
      return (Mast.one ??= new Mast());
    }
  }
`;
const after = (caller) =>
  convert({ 'mast.ts': mast(), 'deck.ts': `import { Mast } from './mast';\n${caller}\n` }, 'Mast', 'plain')
    .files['deck.ts'];

describe('a comment within a caller', () => {
  it.each([
    [
      'export const h = () =>\n  Mast\n    // From the deck.\n    .getInstance()\n    .height;',
      'export const h = () =>\n  mast\n    // From the deck.\n    .height;',
    ],
    ['export const h = Mast.getInstance(/* none */).height;', 'export const h = mast /* none */.height;'],
    [
      'export function m() {\n  return Mast // http://a.b/*\n    .getInstance();\n}',
      'export function m() {\n  // http://a.b/*\n  return mast;\n}',
    ],
  ])('stays: %s', (caller, expected) => {
    expect(after(caller)).toContain(expected);
  });
});

describe('a link to a static that goes', () => {
  it('leads to what takes its place, where the file can name that', () => {
    const { files } = convert(
      {
        'mast.ts': mast('/** Call {@link Mast.getInstance}, not {@link Mast.height}. */'),
        'notes.ts': "/** @see Mast#getInstance() */\nexport const note = '{@link Mast.getInstance}';",
      },
      'Mast',
      'plain',
    );
    expect(files['mast.ts']).toContain('Call {@link mast}, not {@link Mast.height}.');
    expect(files['mast.ts']).not.toContain('getInstance');
    expect(files['notes.ts']).toBe("/** @see Mast */\nexport const note = '{@link Mast.getInstance}';");
  });

  it("is left where it may mean a namesake's", () => {
    const other = '/** {@link Mast.getInstance} */\nexport class Mast {}';
    expect(convert({ 'mast.ts': mast(), 'other.ts': other }, 'Mast', 'plain').files['other.ts']).toBe(other);
  });
});
