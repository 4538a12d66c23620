import { beforeAll, expect, it } from 'vitest';
import { poolEach } from './support';

const BUFFERS =
  'export class Item { bytes = new Uint8Array(8); view = new DataView(this.bytes.buffer); used = 0; }';
let pooled;
beforeAll(() => {
  pooled = poolEach({
    buffers: BUFFERS,
    kept: { source: BUFFERS, options: { keep: ['bytes', 'view'] } },
    sized:
      'export class Item { bytes: Uint8Array; log: string[] = []; constructor(size: number) { this.bytes = new Uint8Array(size); } }',
    defaulted:
      'export class Item { constructor(public list: number[] = []) {} }\nexport const use = () => new Item().list;',
    derived: 'class Base { alive = true; }\nexport class Item extends Base { age = 0; }',
    numbers: 'export class Item { x = 0; made = Date.now(); constructor(public owner: object) {} }',
  });
});

it('names, in one warning, the fields that each acquire allocates, and offers to keep them', () => {
  expect(pooled('buffers').notes).toMatchObject([
    {
      code: 'reallocated',
      message: expect.stringContaining('still allocates bytes and view'),
      places: ['new Uint8Array(8)', 'new DataView(this.bytes.buffer)'],
      offer: { options: { keep: ['bytes', 'view'] } },
    },
  ]);
  expect(pooled('kept').codes).toEqual([]);
});

it('does not offer to keep what is built from an argument', () => {
  expect(pooled('sized').notes).toMatchObject([{ offer: { options: { keep: ['log'] } } }]);
});

it('counts a default that a caller leaves to the constructor', () => {
  expect(pooled('defaulted').notes[0]).toMatchObject({ code: 'reallocated', at: '[]' });
});

it('says that copying from a new base saves nothing', () => {
  const [note] = pooled('derived').notes;
  expect([note.at, note.offer]).toEqual(['Base', undefined]);
  expect(note.message).toContain('saves nothing');
});

it('is quiet where nothing is allocated', () => expect(pooled('numbers').codes).toEqual([]));
