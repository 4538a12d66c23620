/** Lets the shop's parts hear of each other without importing each other. */
export class EventBus {
  private static instance: EventBus | undefined;

  private listeners = new Map<string, (() => void)[]>();

  private constructor() {}

  static getInstance(): EventBus {
    return (EventBus.instance ??= new EventBus());
  }

  on(event: string, listener: () => void): void {
    this.listeners.set(event, [...(this.listeners.get(event) ?? []), listener]);
  }

  emit(event: string): void {
    this.listeners.get(event)?.forEach((listener) => listener());
  }
}
