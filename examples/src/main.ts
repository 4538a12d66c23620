import { Config } from './config';
import { Database } from './database';
import { throwConfetti } from './effects/confetti';
import { Logger } from './logger';
import { Mailer } from './mailer';
import { checkout } from './orders/checkout';
import { formatPrice } from './orders/format-price';
import { Loyalty } from './orders/loyalty';
import { Sales } from './sales';
import { EventBus } from './services/event-bus';
import { ExchangeRates } from './services/exchange-rates';
import { Session } from './services/session';
import { tickets } from './services/ticket-counter';
import { Translator } from './services/translator';

async function main(): Promise<void> {
  const config = new Config();
  const log = new Logger('shop');
  const database = new Database();
  await database.connect();

  const { customer } = Session.get();
  log.info(`${Translator.for(config.get('locale')).greeting}! We have ${database.products().join(' and ')}`);
  EventBus.getInstance().on('paid', () => log.info(`Confetti for ${throwConfetti(500)} frames`));

  new Logger('orders').info(`Ticket ${tickets.next()}`);
  await checkout(customer, ['tea', 'scone']);
  log.info(new Loyalty(10).summary(1));
  new Mailer('news@shop.example').send(customer, 'Scones are half price tomorrow');

  const { dollarsPerEuro } = await ExchangeRates.load();
  log.info(
    `Took ${formatPrice(Sales.total())}, about $${Math.round((Sales.total() * dollarsPerEuro) / 100)}`,
  );
}

void main();
