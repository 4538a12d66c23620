// Title: clock
// Use: Code asks for the time in one place, so that a test can fix it.
// Avoid: Not for measuring durations, or for tests that run concurrently.
// Keywords: date now fake mock freeze
// Names: Clock

export class Clock {
  private static mockedTime: number | undefined;

  static now(): Date {
    return new Date(Clock.mockedTime ?? Date.now());
  }

  /** For tests. Stops the clock at `time` until `reset()`. */
  static mock(time: Date): void {
    Clock.mockedTime = time.getTime();
  }

  static reset(): void {
    Clock.mockedTime = undefined;
  }
}
