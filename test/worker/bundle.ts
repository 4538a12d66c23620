import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { COMPILER_ENTRY, sharedCompiler } from '../../scripts/lib/bundle.mjs';
import { WorkerClient } from '../../src/worker/client';

/** Bundles the workers for this file's tests, or another service in place of both. Returns a maker of clients. */
export function useWorker(service?: string) {
  let folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'worker-'));

    await build({
      entryPoints: {
        ...COMPILER_ENTRY,
        scanner: service ?? 'src/worker/scanner.ts',
        planner: service ?? 'src/worker/planner.ts',
      },
      outdir: folder,
      bundle: true,
      platform: 'node',
      plugins: [sharedCompiler],
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (options = {}) => {
    const client = new WorkerClient(folder, options);
    onTestFinished(() => client.dispose());
    return client;
  };
}
