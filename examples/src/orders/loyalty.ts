import { Session } from '../services/session';

/** Cannot be tested for another customer, since it asks the one Session who that is. */
export class Loyalty {
  constructor(private readonly pointsPerOrder: number) {}

  summary(orders: number): string {
    return `${Session.get().customer} has ${orders * this.pointsPerOrder} points`;
  }
}
