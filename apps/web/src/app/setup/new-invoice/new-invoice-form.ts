import { type AbstractControl, FormGroup } from '@angular/forms';
import type { Allocation } from '@preprocessor/contracts';
import { randomKey } from '../../core/random-key';
import { codedControls } from '../../shared/controls/code-and-name';
import { blank, preset } from '../../shared/controls/form-values';
import { Rows } from '../../shared/controls/rows';
import { firstShare } from '../../shared/forms/first-share';
import { partyForm } from '../parties/party-fields';
import { serviceTypeForm } from '../service-types/service-type-fields';

/** One thing that an invoice needs: a record that is `chosen`, or a `fresh` one to create. */
const step = <Fresh extends AbstractControl>(fresh: Fresh, isNew: boolean) =>
  new FormGroup({ isNew: preset(isNew), chosen: blank(), fresh });

function serviceStep(from: string) {
  const allocations = preset<Allocation[]>([firstShare(from)]);
  return step(
    new FormGroup({ identifier: blank(), name: blank(), serviceType: blank(), allocations }),
    true,
  );
}

export const newInvoiceForm = (period: string) =>
  new FormGroup({
    supplier: step(partyForm(), true),
    serviceType: step(serviceTypeForm(), false),
    services: new Rows(() => serviceStep(period), 1),
    batchType: step(
      new FormGroup({ ...codedControls(), several: preset(false), monthly: preset(false) }),
      true,
    ),
    period: preset(period),

    /** Part of the idempotency key, so that a retry does not start a second batch. */
    attempt: preset(randomKey()),
  });

export type NewInvoiceForm = ReturnType<typeof newInvoiceForm>;
export type ServiceStep = ReturnType<typeof serviceStep>;
export type Step = Pick<ServiceStep['controls'], 'isNew' | 'chosen'>;
