import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Session } from 'node:inspector/promises';

/** No known input hangs a worker, so the debugger gives the running one an endless loop. */
export async function hangAtNextRequest(bundle) {
  const session = new Session();
  session.connect();
  try {
    const workers = [];
    session.on('NodeWorker.attachedToWorker', ({ params }) => workers.push(params));
    await session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
    const worker = workers.find(({ workerInfo }) => workerInfo.url.endsWith(`/dist/${bundle}`));
    assert.ok(worker, `No worker runs ${bundle}.`);

    const expression = `void require('node:worker_threads').parentPort.removeAllListeners('message').on('message', () => { for (;;); })`;
    const reply = once(session, 'NodeWorker.receivedMessageFromWorker');
    await session.post('NodeWorker.sendMessageToWorker', {
      sessionId: worker.sessionId,
      message: JSON.stringify({
        id: 1,
        method: 'Runtime.evaluate',
        params: { expression, includeCommandLineAPI: true },
      }),
    });
    const [{ params }] = await reply;
    assert.deepEqual(JSON.parse(params.message).result, { result: { type: 'undefined' } });
  } finally {
    session.disconnect();
  }
}
