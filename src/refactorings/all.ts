import type { Conversion } from './model';
import type { Refactoring } from './refactoring';
import { factory } from './factory/convert';
import { inject } from './inject/convert';
import { multiton } from './multiton/convert';
import { plain } from './plain/convert';
import { pool } from './pool/convert';
import { singleton } from './singleton/convert';

export const CONVERSIONS: Record<Conversion, Refactoring> = {
  singleton,
  multiton,
  pool,
  factory,
  plain,
  inject,
};
