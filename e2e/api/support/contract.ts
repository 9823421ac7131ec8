import { decimal, money, sum } from '@preprocessor/pricing';
import type { Office } from './office';
import { newVendor } from './vendor';

/** A vendor with the services A, B and C, and the moves of a test of its contract rates. */
export async function newContract(office: Office, typeSettings = {}) {
  const vendor = await newVendor(office);
  for (const identifier of ['A', 'B', 'C']) await vendor.service(identifier);
  const type = await vendor.manualType(typeSettings);

  const rateOf = (more: object) => ({
    supplier: vendor.code,
    ...('service' in more ? {} : { serviceType: vendor.code }),
    chargeType: 'HIRE',
    from: vendor.month(1),
    ...more,
  });

  return {
    vendor,
    rateOf,
    agree: (more: object) => office.admin.post('/contract-rates', rateOf(more)),

    async plan(version: object) {
      const versions = [{ from: vendor.month(1), ...version }];
      await office.admin.post('/rate-plans', { code: vendor.code, name: 'Wholesale', versions });
      return vendor.code;
    },

    bill(month: number, lines: { amount: string }[], more = {}) {
      const cost = sum(lines.map(({ amount }) => amount));
      const tax = decimal(money(cost.times('0.1')));
      const invoice = vendor.invoice(money(cost.plus(tax)), money(tax));
      return vendor.key(type, month, lines, invoice, more);
    },

    /** Each as `service amount`, the largest first. */
    async excesses(batch) {
      return (await office.problems(batch))
        .filter(({ code }) => code === 'above-contract')
        .map(({ service, amount }) => `${service} ${amount}`);
    },

    async overpaid(filter = '') {
      const found = await office.reviewer.get(`/overpayments?supplier=${vendor.code}${filter}`);
      return found.items.map((it) => `${it.service} ${it.forPeriod.slice(5)} ${it.amount}`);
    },
  };
}
