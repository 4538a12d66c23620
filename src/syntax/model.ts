// Plain data that crosses the thread boundary. Offsets count UTF-16 units of the editor's text (no byte-order mark).

export interface Span {
  start: number;
  end: number;
}

/** Zero-based, with lines broken as the editor breaks them. */
export interface LineColumn {
  line: number;
  character: number;
}

export interface Place extends Span {
  /** Absolute, with forward slashes. */
  path: string;
  from: LineColumn;
  to: LineColumn;
}

export interface Note {
  code: string;
  message: string;
  place?: Place;
  /** Where the message holds too. */
  otherPlaces?: Place[];
  /** Options with which to plan again, to be rid of this warning. */
  offer?: { title: string; options: object };
}

export interface TextEdit extends Span {
  text: string;
}

export interface FileChange {
  path: string;
  /** The text that the edits were planned on. */
  original: string;
  /** In order, and never overlapping. */
  edits: TextEdit[];
}

export interface WorkspaceState {
  /** The workspace folders. */
  roots: string[];
  /** Editor text that stands in for the file on disk, by path. */
  openTexts: Record<string, string>;
}

/** Called often during long work; throws once that work is no longer wanted. */
export type Checkpoint = () => void;
