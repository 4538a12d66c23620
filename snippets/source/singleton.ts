// Title: lazy
// Use: One shared instance, made on first use.
// Avoid: Not when callers need different settings, or could be passed the object.
// Keywords: getInstance classic config
// Names: Config

export class Config {
  private static instance: Config | undefined;

  private constructor() {
    // TODO: set up the shared state.
  }

  static getInstance(): Config {
    return (Config.instance ??= new Config());
  }
}
