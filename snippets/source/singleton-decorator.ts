// Title: decorator
// Use: Some callers need extra behaviour around the shared instance.
// Avoid: Not when every caller needs it: put it in the class.
// Keywords: wrapper proxy logging
// Names: Logger, Prefixed

export interface Logger {
  log(message: string): void;
}

export class SharedLogger implements Logger {
  private static instance: SharedLogger | undefined;

  readonly messages: string[] = [];

  private constructor() {}

  static getInstance(): SharedLogger {
    return (SharedLogger.instance ??= new SharedLogger());
  }

  log(message: string): void {
    this.messages.push(message);
  }
}

/** Wraps the shared instance, or another wrapper. */
export class PrefixedLogger implements Logger {
  private readonly prefix: string;
  private readonly inner: Logger;

  constructor(prefix: string, inner: Logger = SharedLogger.getInstance()) {
    this.prefix = prefix;
    this.inner = inner;
  }

  log(message: string): void {
    this.inner.log(this.prefix + message);
  }
}
