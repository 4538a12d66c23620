import type { Descriptor } from './descriptor';
import { factoryDescriptor } from './factory/descriptor';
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
} satisfies Record<string, Descriptor>;

export type Conversion = keyof typeof DESCRIPTORS;

export const CONVERSION_NAMES = Object.keys(DESCRIPTORS) as Conversion[];
