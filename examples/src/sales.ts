/** The day's takings, all in static members. */
export class Sales {
  private static amounts: number[] = [];

  static record(cents: number): void {
    Sales.amounts.push(cents);
  }

  static total(): number {
    return Sales.amounts.reduce((sum, cents) => sum + cents, 0);
  }
}
