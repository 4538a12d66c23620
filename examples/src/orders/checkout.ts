import { Config } from '../config';
import { Database } from '../database';
import { Logger } from '../logger';
import { Mailer } from '../mailer';
import { Sales } from '../sales';
import { EventBus } from '../services/event-bus';
import { formatPrice } from './format-price';
import { CardPayment, type Payment } from './payment';

export async function checkout(customer: string, products: string[], payment: Payment = new CardPayment()) {
  const database = new Database();
  await database.connect();

  const net = products.reduce((sum, product) => sum + database.priceOf(product), 0);
  const total = Math.round(net * (1 + Number(new Config().get('tax'))));

  new Logger('orders').info(payment.take(total));
  new Mailer('orders@shop.example').send(customer, `You paid ${formatPrice(total)}`);
  Sales.record(total);
  EventBus.getInstance().emit('paid');
}
