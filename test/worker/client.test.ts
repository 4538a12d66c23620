import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { useWorker } from './bundle';

const newClient = useWorker(resolve('test/worker/faulty-service.ts'));
const FOREVER = { act: 'work', ms: 1e9 };

const identify = (client) => client.call('plan', { act: 'identify' });

it('starts on first need, and keeps one thread for the calls that follow', async () => {
  const client = newClient();
  expect(client.running).toBe(false);
  const first = await identify(client);
  expect(client.running).toBe(true);
  expect(await identify(client)).toEqual(first);
});

it.each([
  ['exit', 'crashed', {}],
  ['hang', 'hung', { hangMs: 2000 }],
  ['hoard', 'out-of-memory', { memoryMb: () => 32 }],
  ['gulp', 'out-of-memory', { memoryMb: () => 32 }],
])('reports "%s" as %s, and serves the call that was waiting', async (act, kind, options) => {
  const client = newClient(options);
  const before = await identify(client);
  const failing = client.call('plan', { act });
  const waiting = identify(client);
  await expect(failing).rejects.toMatchObject({ kind });
  expect((await waiting).threadId).not.toBe(before.threadId);
});

it('passes on what the core throws, and keeps the thread', async () => {
  const client = newClient();
  const before = await identify(client);
  await expect(client.call('plan', { act: 'fail' })).rejects.toThrow('a bug in the core');
  expect(await identify(client)).toEqual(before);
});

it('passes on what a worker has for the log', async () => {
  const logged = [];
  await newClient({ logError: (...entry) => logged.push(entry) }).call('plan', { act: 'complain' });
  expect(logged).toEqual([['Something failed', new RangeError('too deep')]]);
});

it('does not take long work for a hang while it reaches checkpoints', async () => {
  const client = newClient({ hangMs: 1000 });
  const before = await identify(client);
  expect(await client.call('plan', { act: 'work', ms: 2000 })).toEqual(before);
});

it.each([
  ['at a checkpoint, keeping the thread', FOREVER, true],
  ['by ending a thread that reaches none', { act: 'hang' }, false],
])('cancels %s', async (_, job, keepsThread) => {
  const client = newClient();
  const before = await identify(client);
  await expect(client.call('plan', job, AbortSignal.timeout(50))).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  expect((await identify(client)).threadId === before.threadId).toBe(keepsThread);
});

it('cancels a waiting call without running it or disturbing the running one', async () => {
  const client = newClient();
  const running = client.call('plan', { act: 'work', ms: 300 });
  await expect(client.call('plan', { act: 'exit' }, AbortSignal.abort())).rejects.toThrow(/aborted/);
  expect(await identify(client)).toEqual(await running);
});

it.each([
  ['outline', 'plan'],
  ['outline', 'findPatterns'],
  ['plan', 'findPatterns'],
])('answers %s while %s is running', async (quick, slow) => {
  const client = newClient();
  const cancellation = new AbortController();
  const running = client.call(slow, FOREVER, cancellation.signal);
  expect(await client.call(quick, { act: 'identify' })).toHaveProperty('threadId');
  cancellation.abort();
  await expect(running).rejects.toThrow(/aborted/);
});

it('ends when idle, and starts another thread for the next call', async () => {
  const client = newClient({ idleMs: 50 });
  const scan = () => client.call('findPatterns', { act: 'identify' });
  const [{ threadId }] = await Promise.all([scan(), identify(client), client.call('outline', {})]);
  await expect.poll(() => client.running, { timeout: 10_000 }).toBe(false);
  expect((await scan()).threadId).not.toBe(threadId);
});

it('ends its work and takes no more once disposed', async () => {
  const client = newClient();
  const plan = client.call('plan', FOREVER);
  await sleep(50);
  client.dispose();
  await expect(plan).rejects.toMatchObject({ name: 'AbortError' });
  await expect(identify(client)).rejects.toMatchObject({ name: 'AbortError' });
  expect(client.running).toBe(false);
});
