/** Today's rates. Two callers that arrive together each download them. */
export class ExchangeRates {
  private static loaded: ExchangeRates | undefined;

  private constructor(readonly dollarsPerEuro: number) {}

  static async load(): Promise<ExchangeRates> {
    if (!ExchangeRates.loaded) {
      const rate = await download();
      ExchangeRates.loaded = new ExchangeRates(rate);
    }
    return ExchangeRates.loaded;
  }
}

function download(): Promise<number> {
  return new Promise((resolve) => setTimeout(() => resolve(1.1), 20));
}
