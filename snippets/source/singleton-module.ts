// Title: module
// Use: The simplest singleton: the module exports the only instance.
// Avoid: Not when importing must have no effect, or the instance needs arguments.
// Keywords: const esm simple
// Names: Config, config

class Config {
  constructor() {
    // TODO: set up the shared state.
  }
}

export const config = new Config();
