import { expect, test } from 'vitest';
import { findGraph } from '../../src/engine/graph';
import { scan } from '../patterns/listing';

function graphOf(files) {
  const { survey, textAt } = scan(files);
  const { nodes, edges } = findGraph(survey);
  expect(new Set(nodes.map(({ id }) => id)).size).toBe(nodes.length);
  const nameOf = (id) => nodes.find((node) => node.id === id).name;
  return {
    nodes: nodes.map(({ name, pattern }) => [name, pattern].join(' ').trim()),
    edges: edges
      .map(({ from, to, when, place }) => `${nameOf(from)} > ${nameOf(to)} at ${when} by ${textAt(place)}`)
      .sort(),
  };
}

test('tells who uses which instance and when, in production code', () => {
  const imports = `import { Config } from './config';\nimport { log } from './log';\n`;
  expect(
    graphOf({
      'config.ts': `export class Config { static MAX = 1; static #it; static get() { return (Config.#it ??= new Config()); } }`,
      'log.ts': `import { Config } from './config';\nclass Log { level = Config.get().level; }\nexport const log = new Log();`,
      'cart.ts': `${imports}export class Cart {
        static rate = Config.get().rate;
        constructor() { on('x', () => log.write()); [1].forEach(() => Config.get()); }
        pay() { log.write(); log.write(); }
      }
      export function limit(config: Config) { return Config.MAX; }`,
      'main.ts': `${imports}log.write();\nexport const View = memo(() => Config.get());`,
      'cart.test.ts': `${imports}Config.get();`,
    }),
  ).toEqual({
    nodes: ['Config singleton', 'Log singleton', 'Cart', 'View', 'main.ts'],
    edges: [
      'Cart > Config at construction by Config',
      'Cart > Config at load by Config',
      'Cart > Log at call by log',
      'Log > Config at construction by Config',
      'View > Config at call by Config',
      'main.ts > Log at load by log',
    ],
  });
});

test('follows what a container injects, and keeps namesakes apart', () => {
  const service = (members) => `@Injectable({ providedIn: 'root' })\nexport class Service { ${members} }`;
  expect(
    graphOf({
      'a.ts': service(''),
      'b.ts': `import { Service as A } from './a';\n${service('constructor(private a: A) {}')}`,
      'c.ts': `import { Service } from './b';\nexport class View { b = inject(Service); }`,
    }).edges,
  ).toEqual(['Service > Service at construction by A', 'View > Service at construction by Service']);
});
