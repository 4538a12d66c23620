import { readFileSync } from 'node:fs';

/** Every prefix under its heading, in the order that Insert Pattern and the manual show them. */
const groups = {
  Singleton: [
    'singleton',
    'singleton-eager',
    'singleton-static-block',
    'singleton-holder',
    'singleton-async',
    'singleton-global',
    'singleton-module',
    'singleton-registering',
    'singleton-testable',
    'monostate',
    'ambient-context',
    'singleton-container',
  ],
  'Singleton with another pattern': [
    'singleton-factory',
    'singleton-decorator',
    'singleton-mediator',
    'singleton-command',
    'singleton-adapter',
  ],
  Multiton: ['multiton', 'multiton-fixed', 'multiton-factory', 'multiton-prototype'],
  'Object pool': ['pool', 'pool-fixed', 'pool-async', 'pool-reclaiming'],
  Factory: ['factory', 'factory-registry'],
  Marker: ['marker', 'marker-decorator'],
  'Replaceable services': ['service-locator', 'clock'],
};

export interface Skeleton {
  prefix: string;
  group: string;
  title: string;
  use: string;
  avoid: string;
  /** Further words that Insert Pattern finds it by. */
  keywords: string;
  /** The words that become tab stops, in order. */
  names: string[];
  code: string;
}

const layout =
  /^\/\/ Title: (.+)\n\/\/ Use: (.+)\n\/\/ Avoid: (Not .+)\n\/\/ Keywords: (.+)\n\/\/ Names: (.+)\n\n([^]+)$/;

export function readSkeletons(): Skeleton[] {
  return Object.entries(groups).flatMap(([group, prefixes]) =>
    prefixes.map((prefix) => {
      const path = `snippets/source/${prefix}.ts`;
      const parts = layout.exec(readFileSync(path, 'utf8').replaceAll('\r\n', '\n'));
      if (!parts)
        throw new Error(`${path} must start with Title, Use, Avoid, Keywords and Names, then a blank line`);
      const [, title, use, avoid, keywords, names, code] = parts;
      return { prefix, group, title, use, avoid, keywords, names: names.split(', '), code };
    }),
  );
}
