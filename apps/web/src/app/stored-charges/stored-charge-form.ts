import { FormGroup } from '@angular/forms';
import { DEFAULT_CHARGE_TYPE } from '@preprocessor/contracts';
import { codedControls } from '../shared/controls/code-and-name';
import { blank, preset } from '../shared/controls/form-values';
import { Rows } from '../shared/controls/rows';

const priceRow = () => new FormGroup({ from: blank(), amount: blank() });

export const storedChargeForm = () =>
  new FormGroup({
    ...codedControls(),
    batchType: blank(),
    service: blank(),
    serviceSupplier: blank(),
    chargeType: preset(DEFAULT_CHARGE_TYPE),
    recurring: preset(true),
    prices: new Rows(priceRow, 1),
    ends: blank(),
  });

export type StoredChargeForm = ReturnType<typeof storedChargeForm>;
