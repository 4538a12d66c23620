import { createBirpc } from 'birpc';
import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { Checkpoint } from '../syntax/model';
import { CANCELLED, HEARTBEAT, OUT_OF_MEMORY, type Events, type WorkerData } from './protocol';

const MEMORY_CHECK_MS = 10;

interface Host extends Events {
  checkpoint: Checkpoint;
}

/** Answers the host's calls, from within a worker thread. */
export function serve(createService: (host: Host) => object): void {
  const { signals, memoryMb } = workerData as WorkerData;
  let nextMemoryCheck = 0;

  function checkpoint(): void {
    Atomics.add(signals, HEARTBEAT, 1);
    if (Atomics.load(signals, CANCELLED)) throw new Error('Cancelled');
    if (performance.now() < nextMemoryCheck) return;
    nextMemoryCheck = performance.now() + MEMORY_CHECK_MS;
    // In a worker, this ends the thread alone.
    if (getHeapStatistics().used_heap_size > memoryMb * 2 ** 20) process.exit(OUT_OF_MEMORY);
  }

  const logError: Events['logError'] = (what, error) => void rpc.$callEvent('logError', what, error);
  const showProgress: Events['showProgress'] = (patterns) => void rpc.$callEvent('showProgress', patterns);
  const rpc = createBirpc<Events, object>(createService({ checkpoint, logError, showProgress }), {
    post: (message) => parentPort!.postMessage(message),
    on: (listener) => parentPort!.on('message', listener),
  });
}
