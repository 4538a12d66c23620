import { allows, type Site } from '../../project/toolchain';

/** `??`, or `||` where there is none. For a left side that is an object or nothing. */
export function orElse(site: Site): string {
  return allows(site, 'nullishOperators') ? '??' : '||';
}
