import type { Codebase, LinkedMention } from '../../patterns/join/codebase';
import type { Entry } from '../../patterns/join/entries';
import type { Place, Span } from '../../syntax/model';
import type { ts } from '../../syntax/typescript';

/** The workspace after a scan: its patterns, and the facts from which to tell who depends on them. */
export interface Survey {
  codebase: Codebase;
  entries: Entry[];
  /** A test, a mock or a test helper. */
  isTest: (path: string) => boolean;
  isExcluded: (path: string) => boolean;
  /** These read the file, so they are for the few places that are shown or looked into. */
  textOf: (path: string) => string;
  placeOf: (span: Span & Pick<LinkedMention, 'path'>) => Place;
  syntaxOf: (path: string) => ts.SourceFile | undefined;
}
