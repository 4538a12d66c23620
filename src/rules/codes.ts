interface FindingText {
  explain: (name: string) => string;
  /** Where the repair can be mechanical. */
  fixTitle?: string;
}

export const FINDINGS: Record<FindingCode, FindingText> = {
  'never-stored': {
    explain: (name) =>
      `This constructs ${name} and does not keep it, so each call gets another. Store it before returning it.`,
    fixTitle: 'Store the instance',
  },
  'async-race': {
    explain: (name) =>
      `Two callers can both pass the check while this awaits, and each constructs ${name}. Store the promise, not its result.`,
  },
  'recursive-accessor': {
    explain: (name) => `The accessor of ${name} reads itself, so it never returns. Read the field instead.`,
    fixTitle: 'Read the field',
  },
  replaceable: {
    explain: (name) => `Any code can replace the instance of ${name}. Make this private or read-only.`,
    fixTitle: 'Protect the instance',
  },
  'open-constructor': {
    explain: (name) =>
      `The constructor of ${name} is public, so \`new\` can go around the accessor. Make it private.`,
    fixTitle: 'Restrict the constructor',
  },
  'ignored-arguments': {
    explain: (name) =>
      `Only the first call's arguments reach ${name}; later ones are dropped. Initialize it in a step of its own, or make it a multiton.`,
  },
};

export type FindingCode =
  | 'never-stored'
  | 'async-race'
  | 'recursive-accessor'
  | 'replaceable'
  | 'open-constructor'
  | 'ignored-arguments';
