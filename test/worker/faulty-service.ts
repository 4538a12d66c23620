// Stands in for both workers, to do on request what the real core does only by accident.
import { threadId } from 'node:worker_threads';
import { serve } from '../../src/worker/serve';

serve(({ checkpoint, logError }) => {
  const acts = {
    identify: () => ({ threadId }),
    work({ ms }) {
      for (const end = Date.now() + ms; Date.now() < end;) checkpoint();
      return acts.identify();
    },
    complain: () => logError('Something failed', new RangeError('too deep')),
    hang() {
      for (;;);
    },
    exit: () => process.exit(1),
    fail() {
      throw new Error('a bug in the core');
    },
    gulp() {
      for (const kept = []; ; checkpoint()) kept.push(new Array(20_000_000).fill(0.5));
    },
    hoard() {
      for (const kept = []; ; checkpoint()) kept.push(new Array(10_000).fill(kept.length));
    },
  };
  return {
    plan: (job) => acts[job.act](job),
    findPatterns: (job) => acts[job.act](job),
    outline: acts.identify,
  };
});
