/** The settings of the shop. */
export class Config {
  private values = new Map<string, string>();

  constructor() {
    this.values.set('currency', 'EUR');
    this.values.set('locale', 'en-IE');
    this.values.set('tax', '0.23');
  }

  get(name: string): string {
    const value = this.values.get(name);
    if (value === undefined) throw new Error(`There is no setting "${name}"`);
    return value;
  }
}
