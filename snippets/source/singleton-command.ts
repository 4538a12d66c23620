// Title: command
// Use: The whole program shares one queue of actions and one undo history.
// Avoid: Not when each document needs a history of its own.
// Keywords: redo invoker
// Names: Invoker, Command

export class Invoker {
  private static instance: Invoker | undefined;

  private readonly queue: Command[] = [];
  private readonly history: Command[] = [];

  private constructor() {}

  static getInstance(): Invoker {
    return (Invoker.instance ??= new Invoker());
  }

  enqueue(command: Command): void {
    this.queue.push(command);
  }

  /** Runs the queue in order. A command that throws is dropped, and the rest stay queued. */
  run(): void {
    for (let command = this.queue.shift(); command; command = this.queue.shift()) {
      command.execute();
      this.history.push(command);
    }
  }

  /** Undoes the latest command, and says whether there was one. */
  undo(): boolean {
    const command = this.history.at(-1);
    if (!command) return false;
    command.undo();
    this.history.pop();
    return true;
  }
}

export interface Command {
  execute(): void;
  undo(): void;
}
