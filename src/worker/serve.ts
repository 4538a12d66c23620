import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { SavedIndex } from '../detection/pattern-index';
import type { Checkpoint } from '../source/model';
import { CANCELLED, HEARTBEAT, OUT_OF_MEMORY, type WorkerData } from './protocol';

const MEMORY_CHECK_MS = 10;

/** Answers the host's calls, from within a worker thread. */
export function serve(createService: (checkpoint: Checkpoint, savedIndex?: SavedIndex) => object): void {
  const { signals, savedIndex, memoryMb } = workerData as WorkerData;
  let nextMemoryCheck = 0;

  function checkpoint(): void {
    Atomics.add(signals, HEARTBEAT, 1);
    if (Atomics.load(signals, CANCELLED)) throw new Error('Cancelled');
    if (performance.now() < nextMemoryCheck) return;
    nextMemoryCheck = performance.now() + MEMORY_CHECK_MS;
    // In a worker, this ends the thread alone.
    if (getHeapStatistics().used_heap_size > memoryMb * 2 ** 20) process.exit(OUT_OF_MEMORY);
  }

  createBirpc(createService(checkpoint, savedIndex), {
    post: (message) => parentPort!.postMessage(message),
    on: (listener) => parentPort!.on('message', listener),
  });
}
