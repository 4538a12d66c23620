// Title: container
// Use: Classes stay ordinary, and one place decides which of them are shared.
// Avoid: Not for a few objects that one function could wire together.
// Keywords: dependency injection di ioc lifetime
// Names: Container

type Class<T> = abstract new (...args: never[]) => T;

export class Container {
  private readonly providers = new Map<Class<object>, () => object>();

  /** One instance for this container, made on first use. */
  registerSingleton<T extends object>(type: Class<T>, create: (container: Container) => T): void {
    let instance: T | undefined;
    this.providers.set(type, () => (instance ??= create(this)));
  }

  /** A new instance on every `resolve`. */
  registerTransient<T extends object>(type: Class<T>, create: (container: Container) => T): void {
    this.providers.set(type, () => create(this));
  }

  resolve<T extends object>(type: Class<T>): T {
    const provide = this.providers.get(type);
    if (!provide) throw new Error(`${type.name} is not registered`);
    return provide() as T;
  }
}
