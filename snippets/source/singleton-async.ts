// Title: async
// Use: Concurrent callers share one awaited start, and a failure is retried.
// Avoid: Not when some callers cannot await.
// Keywords: promise initialize database db client connect
// Names: Database

export class Database {
  private static instance: Promise<Database> | undefined;

  private constructor() {}

  /** Keeps the promise, so concurrent callers share one start. A failed start is forgotten. */
  static getInstance(): Promise<Database> {
    return (Database.instance ??= Database.start().catch((error: unknown) => {
      Database.instance = undefined;
      throw error;
    }));
  }

  private static async start(): Promise<Database> {
    const created = new Database();
    await created.initialize();
    return created;
  }

  private async initialize(): Promise<void> {
    // TODO: await what must be ready before the first use.
  }
}
