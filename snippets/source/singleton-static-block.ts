// Title: static block
// Use: An eager instance whose failed start should stop the program.
// Avoid: Not when the start should be retried: a module that throws stays failed.
// Keywords: startup error exception
// Names: Config

export class Config {
  private static instance: Config;

  static {
    try {
      Config.instance = new Config();
    } catch (cause) {
      throw new Error('Config failed to start', { cause });
    }
  }

  private constructor() {
    // TODO: set up the shared state.
  }

  static getInstance(): Config {
    return Config.instance;
  }
}
