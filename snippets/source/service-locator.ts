// Title: service locator
// Use: Services are looked up by typed token.
// Avoid: Not when they could be passed in: a locator hides what a class needs.
// Keywords: registry dependency test fake mock replace
// Names: ServiceLocator, Token

export class ServiceLocator {
  private static readonly services = new Map<object, unknown>();

  /** Registering a token again replaces its service, which is how a test puts in a fake. */
  static register<T>(token: Token<T>, service: T): void {
    ServiceLocator.services.set(token, service);
  }

  static get<T>(token: Token<T>): T {
    if (!ServiceLocator.services.has(token)) throw new Error(`No service is registered for "${token.name}"`);
    return ServiceLocator.services.get(token) as T;
  }

  /** For tests. */
  static reset(): void {
    ServiceLocator.services.clear();
  }
}

/** Tokens compare by identity. `type` is never set: it ties the token to its service's type. */
export interface Token<T> {
  readonly name: string;
  readonly type?: (service: T) => T;
}

export function createToken<T>(name: string): Token<T> {
  return { name };
}
