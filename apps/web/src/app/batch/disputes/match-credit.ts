import type { Dispute, LooseCredit } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { formatAmount } from '../../shared/display/figures';
import type { OpenBatch } from '../open-batch';
import { chargeName } from './subjects';

export const matchCredit = (
  open: OpenBatch,
  { service, chargeType, forPeriod }: LooseCredit,
  match: { dispute: string | null; amount: string | null },
): Promise<void> =>
  open.post('POST /batches/:id/credits', {
    body: { service: service || null, chargeType, forPeriod, ...match },
  });

/** Enough to tell it from the supplier's other disputes. */
export const describeDispute = (dispute: Dispute): string =>
  `${chargeName(dispute)}, ${periodName(dispute.forPeriod)}, ${formatAmount(dispute.outstanding)} outstanding`;
