// Title: mediator
// Use: Many objects talk through one hub and do not know each other.
// Avoid: Not for two objects that could call each other.
// Keywords: event bus publish subscribe message
// Names: Mediator, Colleague

export class Mediator {
  private static instance: Mediator | undefined;

  private readonly members = new Set<Colleague>();

  private constructor() {}

  static getInstance(): Mediator {
    return (Mediator.instance ??= new Mediator());
  }

  join(member: Colleague): void {
    this.members.add(member);
  }

  /** The hub lives for ever, and keeps a member alive until it leaves. */
  leave(member: Colleague): void {
    this.members.delete(member);
  }

  /** Tells everyone but the sender. Whoever joins meanwhile is not told. */
  send(message: string, sender: Colleague): void {
    for (const member of [...this.members]) {
      if (member !== sender && this.members.has(member)) member.receive(message, sender);
    }
  }
}

export interface Colleague {
  receive(message: string, sender: Colleague): void;
}
