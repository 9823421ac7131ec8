import { FormGroup } from '@angular/forms';
import type { Plan, UsagePlan } from '@preprocessor/contracts';
import { blank, fieldsWhere, preset, type Values } from '../../shared/controls/form-values';
import { Rows } from '../../shared/controls/rows';

const bandRow = () => new FormGroup({ upTo: blank(), unitPrice: blank(), flatFee: blank() });

/** It has every model's boxes, so that trying another model loses nothing that was typed. */
export const versionForm = (from: string) =>
  new FormGroup({
    from: preset(from),
    model: preset<Plan['model']>('graduated'),
    percent: blank(),
    unit: blank(),
    bands: new Rows(bandRow, 1),
    packageSize: blank(),
    packagePrice: blank(),
    included: blank(),
    perLine: blank(),
    minimum: blank(),
    maximum: blank(),
    unitBase: preset<UsagePlan['unitBase']>(1000),
    pool: preset<UsagePlan['pool']>('service'),
  });

export type VersionForm = ReturnType<typeof versionForm>;
export type TypedVersion = ReturnType<VersionForm['getRawValue']>;

const filledIn = <Typed extends Values>(values: Typed) =>
  fieldsWhere(values, (_, value) => value !== null && value !== '');

/** What the chosen model's boxes say, in the shape of a plan. It may not be a valid one. */
export function planFrom(typed: TypedVersion) {
  const { model, percent, packageSize, packagePrice } = typed;
  const { unit, unitBase, included, perLine, minimum, maximum, pool } = typed;
  const usage = { model, unit, unitBase, included, perLine, minimum, maximum, pool };

  switch (model) {
    case 'pass-through':
      return { model };
    case 'markup':
      return filledIn({ model, percent });
    case 'package':
      return filledIn({ ...usage, packageSize, packagePrice });
    case 'graduated':
    case 'volume':
      return filledIn({
        ...usage,
        bands: typed.bands.map(({ upTo, ...prices }) => ({ upTo, ...filledIn(prices) })),
      });
  }
}
