import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { CANCELLED, HEARTBEAT, type WorkerData } from './protocol';
import { createService } from './service';

const { signals, savedIndex } = workerData as WorkerData;

function checkpoint(): void {
  Atomics.add(signals, HEARTBEAT, 1);
  if (Atomics.load(signals, CANCELLED)) throw new Error('Cancelled');
}

createBirpc(createService(checkpoint, savedIndex), {
  post: (message) => parentPort!.postMessage(message),
  on: (listener) => parentPort!.on('message', listener),
});
