// Title: lazy
// Use: One instance for each key, made on first request.
// Avoid: Not when the keys are unbounded: each instance stays until it is deleted.
// Keywords: per named cache registry flyweight map
// Names: Logger, string

export class Logger {
  private static readonly instances = new Map<string, Logger>();

  readonly key: string;

  private constructor(key: string) {
    this.key = key;
    // TODO: set up the state for this key.
  }

  static getInstance(key: string): Logger {
    let instance = Logger.instances.get(key);
    if (!instance) {
      instance = new Logger(key);
      Logger.instances.set(key, instance);
    }
    return instance;
  }

  static hasInstance(key: string): boolean {
    return Logger.instances.has(key);
  }

  static deleteInstance(key: string): boolean {
    return Logger.instances.delete(key);
  }

  /** For tests. */
  static resetInstances(): void {
    Logger.instances.clear();
  }
}
