/** Sends mail from one address. Its callers do not agree on which. */
export class Mailer {
  constructor(private readonly sender: string) {}

  send(recipient: string, text: string): void {
    console.log(`${this.sender} to ${recipient}: ${text}`);
  }
}
