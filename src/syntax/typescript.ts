// ts-morph carries its own compiler. Everything takes it from here, so that no second copy is bundled.
export { ts } from 'ts-morph';
