/** Numbers the lines of one channel. */
export class Logger {
  private lines = 0;

  constructor(private readonly channel: string) {}

  info(message: string): void {
    console.log(`[${this.channel} ${++this.lines}] ${message}`);
  }
}
