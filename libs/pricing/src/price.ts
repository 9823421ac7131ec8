import {
  isUsagePlan,
  type Plan,
  type PlanOf,
  type Step,
  type UsagePlan,
} from '@preprocessor/contracts';
import { decimal, figure, toCents, ZERO, type Decimal } from './decimal';
import { graduated } from './models/graduated';
import { markup } from './models/markup';
import { packaged } from './models/package';
import { passThrough } from './models/pass-through';
import type { Priced } from './models/priced';
import { volume } from './models/volume';

const MODELS: { [Model in Plan['model']]: (plan: PlanOf<Model>, input: Decimal) => Priced } = {
  graduated,
  volume,
  package: packaged,
  markup,
  'pass-through': passThrough,
};

const applyModel = <Model extends Plan['model']>(
  model: Model,
  plan: PlanOf<Model>,
  input: Decimal,
) => MODELS[model](plan, input);

/**
 * The price, in whole cents, of a quantity in a usage plan's own unit, or of a cost on any other
 * plan. Usage must not be below zero. `lines` counts those that bear a fee for each line.
 */
export function price(plan: Plan, input: Decimal, lines = ZERO): Priced {
  const { amount, steps } = isUsagePlan(plan)
    ? priceUsage(plan, input, lines)
    : applyModel(plan.model, plan, toCents(input));

  return { amount: toCents(amount), steps };
}

function priceUsage(plan: UsagePlan, quantity: Decimal, lines: Decimal): Priced {
  const { unit, included, perLine } = plan;
  if (quantity.lt(ZERO)) throw new RangeError(`Usage of ${figure(quantity)} is below zero.`);

  const steps: Step[] = [{ kind: 'usage', label: 'Usage', quantity: figure(quantity), unit }];

  const free = included === undefined ? ZERO : quantity.lt(included) ? quantity : decimal(included);
  if (included !== undefined) {
    const label = `Included, up to ${included} ${unit}`;
    steps.push({ kind: 'included', label, quantity: figure(free.neg()), unit });
  }

  const priced = applyModel(plan.model, plan, quantity.minus(free));
  steps.push(...priced.steps);

  const fees = lines.times(perLine ?? ZERO);
  if (perLine !== undefined) {
    steps.push({
      kind: 'per-line',
      label: 'Fee for each line with usage',
      quantity: figure(lines),
      unitPrice: perLine,
      amount: figure(fees),
    });
  }

  return withinLimits(plan, { amount: priced.amount.plus(fees), steps });
}

function withinLimits({ minimum, maximum }: UsagePlan, { amount, steps }: Priced): Priced {
  const movedTo = (limit: string, kind: 'minimum' | 'maximum', label: string) => ({
    amount: decimal(limit),
    steps: [...steps, { kind, label, amount: figure(decimal(limit).minus(amount)) }],
  });

  if (minimum !== undefined && amount.lt(minimum)) {
    return movedTo(minimum, 'minimum', `Raised to the minimum of ${minimum}`);
  }
  if (maximum !== undefined && amount.gt(maximum)) {
    return movedTo(maximum, 'maximum', `Held to the maximum of ${maximum}`);
  }
  return { amount, steps };
}
