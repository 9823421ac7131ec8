import fc from 'fast-check';
import type { Model } from '../model/state';
import { event, monthOf, monthsAgo, tell, type Office } from './event';
import { withDated } from './set-up';

export const changeTaxCode = event({
  name: 'a tax code is changed',
  weight: 2,
  details: {},
  subjects: (model: Model) => Object.keys(model.setUp.taxCodes),

  async run(office, serviceType) {
    const { taxCodes } = office.model.setUp;
    const taxCode = taxCodes[serviceType] === 'GST' ? 'FREE' : 'GST';

    tell(office, `The type ${serviceType} is given the tax code ${taxCode}`);
    await office.product.change('serviceTypes', serviceType, { taxCode });
    taxCodes[serviceType] = taxCode;
  },
});

export const anyTaxRate = fc.constantFrom('12.5', '20', '7.7', '10', '0');

export async function setTaxRate(office: Office, from: string, percent: string) {
  const { setUp } = office.model;
  setUp.taxRates = withDated(setUp.taxRates, from, [{ percent }]);

  tell(office, `From ${from}, GST is ${percent}%`);
  await office.product.changeTaxRates(setUp.taxRates);
}

export const changeTaxRate = event({
  name: 'the tax rate is changed',
  weight: 2,
  details: { ago: monthsAgo, percent: anyTaxRate },
  subjects: (model: Model, { ago }) => [monthOf(model, ago)],
  run: (office, from, { percent }) => setTaxRate(office, from, percent),
});
