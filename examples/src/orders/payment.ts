import { formatPrice } from './format-price';

/** A way to pay. Nothing constructs it, so there is nothing to convert. */
export abstract class Payment {
  abstract take(cents: number): string;
}

export class CardPayment extends Payment {
  take(cents: number): string {
    return `${formatPrice(cents)} by card`;
  }
}
