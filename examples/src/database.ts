/** Prices in cents. Useless until `connect()` has finished. */
export class Database {
  private prices = new Map<string, number>();

  async connect(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, 20));
    this.prices.set('tea', 350).set('scone', 275);
  }

  priceOf(product: string): number {
    const price = this.prices.get(product);
    if (price === undefined) throw new Error(`We do not sell ${product}`);
    return price;
  }

  products(): string[] {
    return [...this.prices.keys()];
  }
}
