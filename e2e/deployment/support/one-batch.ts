import { invoiceOf, newCarrier } from '../../api/support/carrier';
import type { Office } from '../../api/support/office';

export const RENTAL_ENTRY = 'A RENTAL METRO 100.00 10.00';

/** A batch of one rental, ready for its keyer to submit. It posts `RENTAL_ENTRY`. */
export async function keyedRental(office: Office) {
  const carrier = await newCarrier(office);
  return office.key(await carrier.upload(['A,,RENTAL,,,100.00']), invoiceOf('110.00', '10.00'));
}

/** Takes that batch through its whole workflow, and answers what it posted. */
export async function postRental(office: Office) {
  return office.posted(await office.finalise(await keyedRental(office)));
}
