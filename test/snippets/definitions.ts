import { Catalog } from '../../src/editor/snippets/catalog';

export { expand } from '../../src/editor/snippets/catalog';

export const languages = [
  { language: 'typescript', extension: 'ts' },
  { language: 'javascript', extension: 'js' },
];

/** The snippets that are shipped for 'typescript' or 'javascript'. */
export const snippetsFor = (language) => new Catalog('snippets').of(language);
