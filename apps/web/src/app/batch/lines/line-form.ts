import { FormControl, FormGroup } from '@angular/forms';
import { DEFAULT_CHARGE_TYPE, type LineValues } from '@preprocessor/contracts';
import { required } from '../../shared/forms/validators';

type Given = { [Name in keyof LineValues]?: string | null };

/** The values of one line, for a correction or an adjustment. */
export function lineForm(line: Given) {
  const control = (name: keyof LineValues) => new FormControl(line[name] ?? null);

  return new FormGroup({
    service: control('service'),
    date: control('date'),
    chargeType: control('chargeType'),
    quantity: control('quantity'),
    unit: control('unit'),
    amount: new FormControl(line.amount ?? null, required),
    tax: control('tax'),
  });
}
export type LineForm = ReturnType<typeof lineForm>;

const textOf = (typed: string | null) => (typed?.trim() ? typed.trim() : null);

export function lineValues(form: LineForm): LineValues {
  const { service, date, chargeType, quantity, unit, amount, tax } = form.getRawValue();

  return {
    service: textOf(service),
    date,
    chargeType: textOf(chargeType)?.toUpperCase() ?? DEFAULT_CHARGE_TYPE,
    quantity,
    unit: textOf(unit),
    amount: amount ?? '0',
    tax: tax ?? '0',
  };
}
