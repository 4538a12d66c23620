import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { leanCompiler } from '../../scripts/lib/compiler.mjs';
import { WorkerClient } from '../../src/worker/client';

/** Bundles the worker for this file's tests, with another service if one is given. Returns a maker of clients. */
export function useWorker(service?: string) {
  let folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'worker-'));
    const swap = (bundler) => bundler.onResolve({ filter: /^\.\/service$/ }, () => ({ path: service }));
    await build({
      entryPoints: { worker: 'src/worker/main.ts' },
 outdir: folder,
      bundle: true,
      platform: 'node',
      plugins: [leanCompiler, ...(service ? [{ name: 'service', setup: swap }] : [])],
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (options = {}) => {
    const client = new WorkerClient(join(folder, 'worker.js'), options);
    onTestFinished(() => client.dispose());
    return client;
  };
}
