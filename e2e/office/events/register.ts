import fc from 'fast-check';
import { BATCH_TYPES, servicesOf } from '../cast';
import { dayOf } from '../model/months';
import type { Model } from '../model/state';
import { anyDay, event, monthOf, sometimes, tell, weighted } from './event';
import { anyAmount } from './paperwork';
import { services, withDated } from './set-up';

const monthsAgo = weighted([2, 1], [2, 0], [2, 2], [1, 3], [1, 6]);

export const addStoredCharge = event({
  name: 'a stored charge is added',
  weight: 2,
  details: {
    ago: monthsAgo,
    day: anyDay,
    amount: anyAmount,
    once: sometimes(4),
    chargeType: fc.constantFrom('LEASE', 'SUPPORT'),
  },
  // Our own fee can go on any service.
  subjects: (model: Model) =>
    BATCH_TYPES.filter(({ input }) => input === 'automatic-stored').flatMap((type) =>
      (type.supplier ? servicesOf(type) : services(model)).map((service) => ({
        batchType: type.code,
        service,
      })),
    ),

  async run(office, subject, { ago, day, amount, once, chargeType }) {
    const { model, product } = office;
    const code = `S${Object.keys(model.setUp.stored).length + 1}`;
    const from = dayOf(monthOf(model, ago), day);
    const charge = {
      ...subject,
      chargeType,
      recurring: !once,
      prices: [{ from, amount }],
      ends: null,
    };

    const price = `${amount} ${once ? 'once, on' : 'a month from'} ${from}`;
    tell(office, `The register gains ${code}: ${subject.service} ${chargeType} at ${price}`);
    await product.add('storedCharges', { code, name: code, ...charge });
    model.setUp.stored[code] = charge;
  },
});

export const changeStoredPrice = event({
  name: 'a stored price is changed',
  weight: 5,
  details: { ago: monthsAgo, day: anyDay, amount: anyAmount },
  subjects: (model: Model) => Object.entries(model.setUp.stored),

  async run(office, [code, charge], { ago, day, amount }) {
    const { model, product } = office;
    const from = charge.recurring ? dayOf(monthOf(model, ago), day) : charge.prices[0].from;
    const prices = withDated(charge.prices, from, [{ amount }]);

    tell(office, `From ${from}, the stored charge ${code} on ${charge.service} is ${amount}`);
    await product.change('storedCharges', code, { prices });
    charge.prices = prices;
  },
});

export const endStoredCharge = event({
  name: "a stored charge's end is changed",
  weight: 2,
  details: { ago: monthsAgo, day: anyDay, resumes: sometimes(7) },
  subjects: (model: Model, { ago, day }) =>
    Object.entries(model.setUp.stored).filter(
      ([, { recurring, prices }]) => recurring && prices[0].from <= dayOf(monthOf(model, ago), day),
    ),

  async run(office, [code, charge], { ago, day, resumes }) {
    const ends = resumes && charge.ends ? null : dayOf(monthOf(office.model, ago), day);

    const change = ends ? `is ended on ${ends}` : 'has its end removed';
    tell(office, `The stored charge ${code} on ${charge.service} ${change}`);
    await office.product.change('storedCharges', code, { ends });
    charge.ends = ends;
  },
});
