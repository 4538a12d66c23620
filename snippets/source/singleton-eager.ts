// Title: eager
// Use: One cheap, always needed instance, made when the class is defined.
// Avoid: Not when it is costly, or reads from a module that may not have loaded yet.
// Keywords: startup constant static field
// Names: Config

export class Config {
  // Keep this below any static field that the constructor reads.
  private static readonly instance = new Config();

  private constructor() {
    // TODO: set up the shared state.
  }

  static getInstance(): Config {
    return Config.instance;
  }
}
