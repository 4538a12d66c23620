import type { Form } from '../sighting';
import { accessor } from './accessor';
import { ambient } from './ambient';
import { container } from './container';
import { di } from './di';
import { switchFactory } from './factory-switch';
import { globalInstance } from './global';
import { handedIn } from './handed-in';
import { keptThis } from './kept-this';
import { brandMarker } from './marker-brand';
import { decoratorMarker } from './marker-decorator';
import { moduleInstance } from './module';
import { monostate } from './monostate';
import { multiton } from './multiton';
import { constantsMultiton } from './multiton-constants';
import { delegatedMultiton } from './multiton-delegated';
import { fixedMultiton } from './multiton-fixed';
import { genericMultiton } from './multiton-generic';
import { listedMultiton } from './multiton-listed';
import { neverStored } from './never-stored';
import { ownInstance } from './own-instance';
import { pool } from './pool';
import { registry } from './registry';
import { singletonDecorator } from './singleton-decorator';
import { wrapper } from './wrapper';

/** A declaration is listed once a pattern, under the first of these that fits. */
export const FORMS: Form[] = [
  ambient,
  keptThis,
  ownInstance,
  multiton,
  neverStored,
  monostate,
  globalInstance,
  wrapper,
  singletonDecorator,
  di,
  container,
  moduleInstance,
  accessor,
  handedIn,
  fixedMultiton,
  constantsMultiton,
  listedMultiton,
  delegatedMultiton,
  genericMultiton,
  pool,
  switchFactory,
  registry,
  brandMarker,
  decoratorMarker,
];
