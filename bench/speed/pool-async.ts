import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Bench } from 'tinybench';
import { evaluate } from '../../test/snippets/compile';
import { expand, snippetsFor } from '../../test/snippets/definitions';
import { publishedPackage } from '../../test/support/packages';
import { median } from './median';

const POOL_SIZE = 10;
const LOANS_PER_RUN = 2000;
/** The pools take turns, so that a busy second on the machine slows them all. */
const ROUNDS = 9;

const workloads = [
  { workload: 'uncontended', borrowers: 1 },
  { workload: 'contended', borrowers: 100 },
];

interface Pool {
  acquire(): Promise<object>;
  release(item: object): unknown;
  close(): unknown;
}

/** The median nanoseconds for one acquire and release, by workload and pool, and whether ours is the fastest. */
export async function measurePoolAsync() {
  const rows = [];
  for (const { workload, borrowers } of workloads) {
    const pools = { snippet: await snippetPool(), 'generic-pool': genericPool(), tarn: tarnPool() };
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await timeEach(pools, borrowers));
    for (const pool of Object.values(pools)) await pool.close();

    const [snippetNs, genericPoolNs, tarnNs] = rounds[0].map((_, pool) =>
      median(rounds.map((times) => times[pool])),
    );
    rows.push({
      workload,
      snippetNs,
      genericPoolNs,
      tarnNs,
      met: snippetNs < Math.min(genericPoolNs, tarnNs),
    });
  }
  return rows;
}

async function timeEach(pools: Record<string, Pool>, borrowers: number) {
  const bench = new Bench({ time: 200, iterations: 10, warmupIterations: 3, throws: true });
  for (const [name, pool] of Object.entries(pools))
    bench.add(name, () => lend(pool, borrowers), { async: true });
  await bench.run();
  return bench.tasks.map(({ name, result }) => {
    if (result.state !== 'completed') throw new Error(`The benchmark of ${name} did not complete`);
    return Math.round((result.latency.p50 * 1e6) / LOANS_PER_RUN);
  });
}

/** Each borrower holds its object across an `await`, so that the others really queue. */
function lend(pool: Pool, borrowers: number) {
  const borrower = async () => {
    for (let loan = 0; loan < LOANS_PER_RUN / borrowers; loan++) {
      const item = await pool.acquire();
      await undefined;
      pool.release(item);
    }
  };
  return Promise.all(Array.from({ length: borrowers }, borrower));
}

const create = async () => ({ uses: 0 });
const destroy = async () => {};

async function snippetPool(): Promise<Pool> {
  const { body } = snippetsFor('javascript').find(({ prefix }) => prefix === 'pool-async');
  const { AsyncPool } = await evaluate(expand(body), 'js');
  const pool = new AsyncPool(create, (item) => (item.uses = 0), POOL_SIZE);
  return { acquire: () => pool.acquire(), release: (item) => pool.release(item), close() {} };
}

function genericPool(): Pool {
  const pool = requirePublished('generic-pool@3.9.0').createPool({ create, destroy }, { max: POOL_SIZE });
  return {
    acquire: () => pool.acquire(),
    release: (item) => pool.release(item),
    close: () => pool.drain().then(() => pool.clear()),
  };
}

function tarnPool(): Pool {
  const { Pool } = requirePublished('tarn@3.1.2');
  const pool = new Pool({ create, destroy, min: 0, max: POOL_SIZE });
  return {
    acquire: () => pool.acquire().promise,
    release: (item) => pool.release(item),
    close: () => pool.destroy(),
  };
}

function requirePublished(spec: string) {
  const folder = publishedPackage(spec);
  return createRequire(join(folder, 'package.json'))(folder);
}
