// Title: with a test seam
// Use: Tests must put a fake in place of the shared instance, and start afresh.
// Avoid: Not when the object could be passed in, which needs no seam.
// Keywords: mock stub reset
// Names: Config

export class Config {
  private static instance: Config | undefined;

  private constructor() {
    // TODO: set up the shared state.
  }

  static getInstance(): Config {
    return (Config.instance ??= new Config());
  }

  /** For tests. The fake needs only the public members. */
  static setInstance(fake: Pick<Config, keyof Config>): void {
    Config.instance = fake as Config;
  }

  /** For tests. The next `getInstance()` makes a new instance. */
  static resetInstance(): void {
    Config.instance = undefined;
  }
}
