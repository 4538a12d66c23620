// Title: ambient context
// Use: A service needed everywhere has a good default, and is sometimes replaced.
// Avoid: Not for a value that differs by request: concurrent tasks share it.
// Keywords: current override scope default static
// Names: TimeProvider

export abstract class TimeProvider {
  private static instance: TimeProvider | undefined;

  static get current(): TimeProvider {
    return (TimeProvider.instance ??= new DefaultTimeProvider());
  }

  static set current(replacement: TimeProvider) {
    TimeProvider.instance = replacement;
  }

  /** Goes back to the default. */
  static resetInstance(): void {
    TimeProvider.instance = undefined;
  }

  abstract now(): Date;
}

class DefaultTimeProvider extends TimeProvider {
  override now(): Date {
    return new Date();
  }
}
