import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { REBILL } from '../cast';
import { agree } from '../compare';
import { errorsOf } from '../model/errors';
import { groups } from '../model/money';
import { dayOf } from '../model/months';
import { hasCustomer, type Charge, type Model } from '../model/state';
import { termsInSetUp, termsOf } from '../model/terms';
import { reversalOf, reverseBatch } from './decisions';
import { anyDay, event, sometimes, tell, weighted, type Office } from './event';
import { anyFate, handle, openBatch } from './handling';
import { anyShares, moveService } from './moves';
import { givePlanVersion } from './set-up';
import { anyTaxRate, setTaxRate } from './tax';

const postedCharges = (model: Model) =>
  model.standing().flatMap(({ posting }) => posting.charges.filter(hasCustomer));

const isDisputed = ({ withheld }: Charge) => withheld.length > 0;

const isOutOfDate = (model: Model, { service, forPeriod }: Charge) =>
  !isDeepStrictEqual(termsOf(model, service, forPeriod), termsInSetUp(model, service, forPeriod));

const anyRequest = { withOthers: sometimes(4), fate: anyFate };

/** Asks to re-bill the charge's month, for its service or for all that the month has posted. */
async function rebill(office: Office, { service, forPeriod: period }: Charge, request) {
  const { model, product } = office;
  const ofMonth = postedCharges(model).filter((it) => it.forPeriod === period);
  const rebills = request.withOthers ? [...new Set(ofMonth.map((it) => it.service))] : [service];

  const values = { type: REBILL, period, rebills };
  const errors = errorsOf(model, values);

  tell(office, `The supervisor asks to re-bill ${rebills.join(', ')} for ${period}`);
  const { id, refusal = 'none' } = await product.rebill(period, rebills);
  const expected = errors.includes(refusal) ? refusal : errors.join(', ') || 'none';
  agree({ 'The refusal of the re-bill': expected }, { 'The refusal of the re-bill': refusal });

  if (id) await handle(office, await openBatch(office, values, () => id), request.fate);
  else model.count(`refused: ${refusal}`);
}

export const rebillMonth = event({
  name: 'a month is re-billed',
  weight: 5,
  details: { ...anyRequest, evenIfRight: sometimes(2) },
  subjects: (model: Model, { evenIfRight }) =>
    groups(postedCharges(model), (it) => [it.forPeriod, it.service])
      .map(([charge]) => charge)
      .filter((it) => evenIfRight || isOutOfDate(model, it)),
  run: rebill,
});

/** Chance seldom changes the terms of a posted month, and more seldom still of the same one twice. */
export const putRight = event({
  name: 'a posted month is put right',
  weight: 9,
  details: {
    ...anyRequest,
    wrong: weighted([3, 'customer'], [3, 'day'], [2, 'plan'], [1, 'tax']),
    disputed: sometimes(4),
    day: anyDay,
    shares: anyShares,
    version: fc.nat(19),
    percent: anyTaxRate,
  },
  subjects(model: Model, { wrong, disputed }) {
    const charges = postedCharges(model).filter(
      ({ entries }) => wrong !== 'plan' || entries.some((it) => it.pool),
    );
    return disputed && charges.some(isDisputed) ? charges.filter(isDisputed) : charges;
  },

  async run(office, charge, { wrong, day, shares, version, percent, ...request }) {
    const { service, forPeriod, entries } = charge;

    if (wrong === 'tax') await setTaxRate(office, forPeriod, percent);
    else if (wrong === 'plan') {
      const [ratePlan] = entries.find((it) => it.pool).pool.split(' ');
      await givePlanVersion(office, ratePlan, forPeriod, version);
    } else await moveService(office, service, dayOf(forPeriod, wrong === 'day' ? day : 1), shares);

    await rebill(office, charge, request);
  },
});

export const reverseRebill = event({
  name: 'a re-bill is reversed',
  weight: 4,
  details: { fate: anyFate },
  subjects: (model: Model) => model.standing().filter((it) => it.rebills && !reversalOf(model, it)),
  run: reverseBatch,
});
