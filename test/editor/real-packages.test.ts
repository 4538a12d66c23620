import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { publishedPackage } from '../support/packages';
import { convertDespiteWarnings, messages, project, undoIn, useEditor } from './support';

useEditor();

const COMMANDS = { singleton: 'toSingleton', multiton: 'toMultiton', pool: 'toPool' };

// Each script reaches the class through a rewritten caller too, and evaluates to a list that must be all true.
const packages = [
  {
    spec: 'three@0.187.0',
    compilerOptions: { allowJs: true, checkJs: true, strict: false },
    cases: [
      {
        conversion: 'singleton',
        file: 'core/Layers.js',
        outcome: 'Layers is now a singleton: 3 calls in 3 files',
        imports: ['core/Object3D', 'core/Raycaster'],
        script:
          '[new Object3D().layers === new Raycaster().layers, new Object3D().layers === Layers.getInstance()]',
      },
      {
        conversion: 'multiton',
        file: 'core/Layers.js',
        outcome: 'Layers is now a multiton: 3 calls in 3 files',
        imports: ['core/Object3D'],
        script: `[new Object3D().layers === Layers.getInstance(), Layers.getInstance('a') === Layers.getInstance('a'),
          Layers.getInstance('a') !== Layers.getInstance('b'), Layers.deleteInstance('a'), !Layers.hasInstance('a')]`,
      },
      {
        conversion: 'pool',
        file: 'math/Plane.js',
        outcome: 'Plane is now a pooled class: 10 calls in 5 files, 0 releases inserted',
        imports: ['math/Frustum'],
        script: `const used = Plane.acquire(); used.constant = 5; Plane.release(used);
          const [first, second] = new Frustum().planes; [first === used, first.constant === 0, second !== used]`,
      },
    ],
  },
  {
    spec: 'rxjs@7.8.2',
    compilerOptions: { strict: true },
    cases: [
      {
        conversion: 'singleton',
        file: 'internal/AsyncSubject.ts',
        outcome: 'AsyncSubject is now a singleton: 2 calls in 2 files',
        imports: ['internal/observable/of', 'internal/operators/publishLast'],
        script: `let heard; AsyncSubject.getInstance().subscribe((value) => (heard = value));
          of(1, 2).pipe(publishLast()).connect(); [heard === 2]`,
      },
      {
        conversion: 'multiton',
        file: 'internal/testing/SubscriptionLog.ts',
        outcome: 'SubscriptionLog is now a multiton: 5 calls in 2 files',
        imports: ['internal/testing/TestScheduler'],
        script: `const parse = (marbles) => TestScheduler.parseMarblesAsSubscriptions(marbles);
          [parse('^-!') === parse('^-!'), parse('^-!') !== parse('^--!'), SubscriptionLog.hasInstance(0, 20)]`,
      },
      {
        conversion: 'pool',
        file: 'internal/testing/SubscriptionLog.ts',
        outcome: 'SubscriptionLog is now a pooled class: 5 calls in 2 files, 0 releases inserted',
        imports: ['internal/testing/TestScheduler'],
        script: `const used = SubscriptionLog.acquire(1, 2); SubscriptionLog.release(used);
          const log = TestScheduler.parseMarblesAsSubscriptions('-^');
          [log === used, log.subscribedFrame === 10, log.unsubscribedFrame === Infinity]`,
      },
    ],
  },
];

const node = (...args) =>
  promisify(execFile)(process.execPath, args, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    maxBuffer: 1e9,
  });

/** By the `typescript` package in a process of its own, as "file code" so that moved lines do not count. */
async function compileErrors(app) {
  const { stdout } = await node(resolve('node_modules/typescript/lib/tsc.js'), '-p', app.folder).catch(
    (failure) => failure,
  );
  const errors = [...stdout.matchAll(/(?:project-\d+\/(.*?)\(\d+,\d+\): )?error (TS\d+)/g)];
  assert.ok(
    errors.every(([, file]) => file?.startsWith('src/')),
    `The compiler did not get to the sources:\n${stdout.slice(0, 500)}`,
  );
  return errors.map(([, file, code]) => `${file} ${code}`);
}

async function evaluate(app, modules, script) {
  const imports = modules.map((path) => `const { ${path.split('/').at(-1)} } = require('./src/${path}');`);
  const contents = `${imports.join('\n')}\nconsole.log(JSON.stringify(eval(${JSON.stringify(script)})));`;
  const outfile = app.path('script.cjs');
  await build({ stdin: { contents, resolveDir: app.folder }, bundle: true, outfile, logLevel: 'error' });
  const { stdout } = await node(outfile);
  rmSync(outfile);
  return JSON.parse(stdout);
}

for (const { spec, compilerOptions, cases } of packages) {
  let errorsBefore;
  for (const { conversion, file, outcome, imports, script } of cases) {
    it(`${spec}: ${outcome}`, async function () {
      this.timeout(400_000);
      const options = { ...compilerOptions, noEmit: true, target: 'es2022', module: 'preserve', types: [] };
      const app = project({
        'tsconfig.json': JSON.stringify({ compilerOptions: options, include: ['src'] }),
      });
      const filter = (path) => !/tsconfig.*\.json$/.test(path);
      cpSync(join(publishedPackage(spec), 'src'), app.path('src'), { recursive: true, filter });
      const before = await app.snapshot();
      errorsBefore ??= await compileErrors(app);

      const module = file.replace(/\.\w+$/, '');
      const request = { uri: app.uri(`src/${file}`), className: module.split('/').at(-1), options: {} };
      await convertDespiteWarnings(conversion, COMMANDS[conversion], request);
      assert.deepEqual(messages, [outcome]);
      assert.notDeepEqual(await app.snapshot(), before);

      const known = [...errorsBefore];
      const isNew = (error) => !known.includes(error) || !known.splice(known.indexOf(error), 1);
      assert.deepEqual((await compileErrors(app)).filter(isNew), []);
      const results = await evaluate(app, [module, ...imports], script);
      assert.deepEqual(
        results,
        results.map(() => true),
      );

      await undoIn(request.uri);
      const after = await app.snapshot();
      assert.deepEqual(
        Object.keys({ ...before, ...after }).filter((name) => after[name] !== before[name]),
        [],
      );
    });
  }
}
