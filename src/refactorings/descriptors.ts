import type { Descriptor } from './descriptor';
import { factoryDescriptor } from './factory/descriptor';
import { injectDescriptor } from './inject/descriptor';
import type { Conversion } from './model';
import { multitonDescriptor } from './multiton/descriptor';
import { plainDescriptor } from './plain/descriptor';
import { poolDescriptor } from './pool/descriptor';
import { singletonDescriptor } from './singleton/descriptor';

/** In the order of the menus. A key is the conversion's name in the API, and ends its code action kind. */
export const DESCRIPTORS = {
  singleton: singletonDescriptor,
  multiton: multitonDescriptor,
  pool: poolDescriptor,
  factory: factoryDescriptor,
  plain: plainDescriptor,
  inject: injectDescriptor,
} satisfies Record<Conversion, Descriptor>;

export const CONVERSION_NAMES = Object.keys(DESCRIPTORS) as Conversion[];

/** Those that the menus of a class offer. Injection starts from a singleton or from a use of one. */
export const CLASS_CONVERSIONS: Conversion[] = CONVERSION_NAMES.filter((name) => name !== 'inject');
