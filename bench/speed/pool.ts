import { convert } from '../../test/support/project';
import { median } from './median';
import { row } from './report';

const LOANS = 200_000;
const ROUNDS = 31;
/** The ratio differs from one process to the next, with where the optimiser puts the code. */
const PROCESSES = 15;

/** A class of some number fields and, if `bytes` are given, a buffer that a pool keeps. */
function sparkWith(fields, bytes) {
  const numbers = Array.from({ length: fields - 1 }, (_, index) => `  field${index} = 0;\n`).join('');
  const buffer = bytes ? `  buffer = new Uint8Array(${bytes});\n` : '';
  return `export class Spark {\n${numbers}${buffer}  constructor(public x: number) {}\n}\n`;
}

/** Nanoseconds for one loan. Objects stay out for a while, as they do in real code, so that none is optimised away. */
function measure(fields, bytes) {
  const source = sparkWith(fields, bytes);
  const resets = Array.from({ length: fields - 1 }, (_, index) => `spark.field${index} = 0;`).join(' ');
  const files = {
    'pooled.ts': source,
    'plain.ts': source,
    'listed.ts': `${source}const free: Spark[] = [];
      export function acquire(x: number) { const spark = free.pop(); if (!spark) return new Spark(x); spark.x = x; ${resets} return spark; }
      export function release(spark: Spark) { free.push(spark); }`,
    'static.ts': source.replace(
      /\}\n$/,
      `static free: Spark[] = [];
      static acquire(x: number) { const spark = Spark.free.pop(); if (!spark) return new Spark(x); spark.x = x; ${resets} return spark; }
      static release(spark: Spark) { Spark.free.push(spark); } }`,
    ),
  };
  const loop = (acquire, release) => `((out) => () => {
    for (let loan = 0; loan < ${LOANS}; loan++) { const slot = loan & 31; const old = out[slot]; if (old) ${release}; out[slot] = ${acquire}(loan); }
  })(new Array(32))`;
  const { run } = convert(files, 'Spark', 'pool', { keep: bytes ? ['buffer'] : [] });
  const script = `
    import { Spark as Pooled } from './pooled'; import { Spark as Plain } from './plain'; import { acquire, release } from './listed';
    import { Spark as Static } from './static';
    const loops = { pool: ${loop('Pooled.acquire', 'Pooled.release(old)')}, list: ${loop('acquire', 'release(old)')}, staticList: ${loop('Static.acquire', 'Static.release(old)')}, plain: ${loop('new Plain', '')} };
    const times = { pool: [], list: [], staticList: [], plain: [] };
    for (let round = 0; round < ${ROUNDS}; round++) for (const name in loops) {
      const start = performance.now(); loops[name](); times[name].push((performance.now() - start) * 1e6 / ${LOANS});
    }
    for (const name in times) times[name] = times[name].sort((a, b) => a - b)[${ROUNDS >> 1}];
    console.log(JSON.stringify(times));`;
  const results = Array.from({ length: PROCESSES }, () => JSON.parse(run(script)));
  return median(results, ({ pool, list }) => pool / list);
}

/** The generated pool beside a bare free list, in a variable and in a static field, and beside `new` at several sizes. */
export function measurePool() {
  const sizes = [[2], [8], [32], [2, 64], [2, 256], [2, 4096]].map(([fields, bytes]) => ({
    object: `${fields} fields${bytes ? ` and a kept buffer of ${bytes} bytes` : ''}`,
    ...measure(fields, bytes),
  }));
  const [worst] = sizes.toSorted((a, b) => b.pool / b.list - a.pool / a.list);
  const rounded = ({ object, pool, list, staticList, plain }) => ({
    object,
    'pool ns': pool.toFixed(1),
    'free list ns': list.toFixed(1),
    'static free list ns': staticList.toFixed(1),
    'new ns': plain.toFixed(1),
  });
  return {
    rows: [
      row(
        'Generated pool against a free list, worst size',
        { ns: worst.pool },
        { ns: worst.list },
        { slower: 2 },
      ),
    ],
    sizes: sizes.map(rounded),
  };
}
