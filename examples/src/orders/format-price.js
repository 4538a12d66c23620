import { Config as Settings } from '../config';

/** @param {number} cents */
export function formatPrice(cents) {
  // A conversion follows the renamed import, and leaves this new Config() in a comment alone.
  const settings = new Settings();
  const currency = settings.get('currency');
  return (cents / 100).toLocaleString(settings.get('locale'), { style: 'currency', currency });
}
