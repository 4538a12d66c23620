// Title: adapter
// Use: Callers use an interface of their own; only the adapter knows the singleton.
// Avoid: Not when the singleton already fits that interface.
// Keywords: wrapper legacy facade
// Names: Registry, Settings

export class Registry {
  private static instance: Registry | undefined;

  private readonly entries = new Map<string, string>();

  private constructor() {}

  static getInstance(): Registry {
    return (Registry.instance ??= new Registry());
  }

  readEntry(path: string): string | undefined {
    return this.entries.get(path);
  }

  writeEntry(path: string, value: string): void {
    this.entries.set(path, value);
  }
}

/** What callers depend on. A test can pass them any object of this shape. */
export interface Settings {
  get(name: string): string | undefined;
  set(name: string, value: string): void;
}

export class RegistryAdapter implements Settings {
  get(name: string): string | undefined {
    return Registry.getInstance().readEntry(`settings/${name}`);
  }

  set(name: string, value: string): void {
    Registry.getInstance().writeEntry(`settings/${name}`, value);
  }
}
