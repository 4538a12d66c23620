// ts-morph carries its own compiler. Everything takes both from here, so that no second copy is bundled.
export { ts } from 'ts-morph';
export * as morph from 'ts-morph';
