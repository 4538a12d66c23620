import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { setImmediate as settle, setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { evaluate } from '../compile';

const create = () => [];
const reset = (item) => void (item.length = 0);

/** The three ways in which pools fail. `contents` finds the object in what `take` gives. */
async function guardsItsObjects(pool, take, contents = (loan) => loan) {
  const loan = await take();
  contents(loan).push('stale');
  pool.release(loan);
  assert.throws(() => pool.release(loan), /not on loan/);
  assert.throws(() => pool.release([]), /not on loan/);

  const again = await take();
  assert.equal(contents(again), contents(loan));
  assert.deepEqual(contents(again), []);
  pool.release(again);
}

async function waitsInOrder(pool) {
  const held = await pool.acquire();
  const served = [];
  const [leaving, staying] = [new AbortController(), new AbortController()];
  const borrow = async (name, signal?) => {
    const item = await pool.acquire(signal);
    served.push(name);
    pool.release(item);
  };
  const first = borrow('first', staying.signal);
  const aborted = borrow('aborted', leaving.signal);
  const second = borrow('second');
  leaving.abort(new Error('gave up'));
  await assert.rejects(aborted, /gave up/);
  await settle();
  assert.deepEqual([served, pool.available], [[], 0]);

  pool.release(held);
  await Promise.all([first, second, borrow('newcomer')]);
  assert.deepEqual(served, ['first', 'second', 'newcomer']);
  assert.deepEqual(getEventListeners(staying.signal, 'abort'), []);
  await assert.rejects(pool.acquire(leaving.signal), /gave up/);
  assert.equal(pool.available, 1);
}

/** Each borrower aborts itself, too late to matter, and one of those still waiting. */
async function servesALongQueue(pool) {
  const controllers = Array.from({ length: 30 }, () => new AbortController());
  const served = [];
  await Promise.allSettled(
    controllers.map(async (controller, place) => {
      const item = await pool.acquire(controller.signal);
      served.push(place);
      controller.abort();
      controllers[place + 2]?.abort();
      pool.release(item);
    }),
  );
  const expected = [...controllers.keys()].filter((place) => place % 4 < 2);
  assert.deepEqual([served, pool.available], [expected, 1]);
}

async function losesNoCapacity(AsyncPool) {
  let attempts = 0;
  const flaky = async () => (attempts++ === 0 ? assert.fail('cannot create') : []);
  const pool = new AsyncPool(flaky, () => assert.fail('cannot reset'), 1);
  const [failed, next, last] = [pool.acquire(), pool.acquire(), pool.acquire()];
  await assert.rejects(failed, /cannot create/);
  const spoiled = await next;
  assert.throws(() => pool.release(spoiled), /cannot reset/);
  assert.notEqual(await last, spoiled);
}

async function collectGarbageUntil(done) {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  for (let round = 0; round < 50 && !done(); round++) {
    await sleep(10);
    gc();
  }
}

export const pools = {
  async pool({ load }) {
    const { Pool } = await load();
    const pool = new Pool(create, reset, 1);
    await guardsItsObjects(pool, () => pool.acquire());

    const [kept, surplus] = [pool.acquire(), pool.acquire()];
    pool.release(kept);
    pool.release(surplus);
    const { borrow } = await evaluate(
      'export function borrow(p) { using l = p.lease(); return l.value; }',
      'ts',
    );
    assert.equal(borrow(pool), kept);
    assert.equal(pool.acquire(), kept);
    assert.notEqual(pool.acquire(), surplus);

    const lease = pool.lease();
    pool.release(lease.value);
    assert.equal(pool.acquire(), lease.value);
    lease[Symbol.dispose]();
    assert.notEqual(pool.acquire(), lease.value, 'an old lease must not release the next loan');
  },

  async 'pool-fixed'({ load }) {
    const { FixedPool } = await load();
    const pool = new FixedPool(reset);
    const cars = [create(), create()];
    for (const car of cars) pool.add(car);
    for (const returned of [cars, [...cars].reverse()]) {
      assert.equal(pool.available, 2);
      assert.equal(pool.tryAcquire(), cars[0]);
      assert.equal(pool.tryAcquire(), cars[1]);
      assert.deepEqual([pool.tryAcquire(), pool.available], [undefined, 0]);
      assert.throws(() => pool.add(cars[0]), /already in/);
      for (const car of returned) pool.release(car);
    }
    assert.equal(pool.tryAcquire(), cars[0]);
    await guardsItsObjects(pool, () => pool.tryAcquire());
  },

  async 'pool-async'({ load }) {
    const { AsyncPool } = await load();
    const pool = new AsyncPool(create, reset, 1);
    await guardsItsObjects(pool, () => pool.acquire());
    await waitsInOrder(pool);
    await servesALongQueue(pool);
    await losesNoCapacity(AsyncPool);
    assert.throws(() => new AsyncPool(create, reset, 0), RangeError);
  },

  async 'pool-reclaiming'({ load }) {
    const { ReclaimingPool } = await load();
    const pool = new ReclaimingPool([create(), create()], reset);
    await guardsItsObjects(
      pool,
      () => pool.tryAcquire(),
      (lease) => lease.value,
    );

    const kept = pool.tryAcquire();
    const dropped = (() => pool.tryAcquire().value)();
    dropped.push('stale');
    assert.equal(pool.tryAcquire(), undefined);
    await collectGarbageUntil(() => pool.available > 0);
    assert.equal(pool.available, 1, 'neither a kept lease nor a released one is reclaimed');
    assert.equal(pool.tryAcquire().value, dropped);
    assert.deepEqual(dropped, []);
    pool.release(kept);
  },
};
