/** Numbers the lines of one channel. Two loggers of the same channel each count from 1. */
export class Logger {
  private lines = 0;

  constructor(private readonly channel: string) {}

  info(message: string): void {
    console.log(`[${this.channel} ${++this.lines}] ${message}`);
  }
}
