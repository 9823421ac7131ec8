import { compareText, type Decimal, groupBy, money, toCents, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import { amountIn, convertedAmountIn, linesIn } from '../lines/line-totals';
import type { KnownService } from '../terms/find-services';
import type { Withholding } from './charge';

/** A batch's lines for one service, charge type and month, before they are priced. */
export interface GatheredCharge {
  /** The service's own identifier where it is known. Empty where the lines name no service. */
  identifier: string;
  service: KnownService | undefined;
  chargeType: string;
  forPeriod: string;
  /** Whether that is an earlier month than the batch's. */
  isCatchUp: boolean;
  groups: [LineGroup, ...LineGroup[]];
  /** The same lines by their days, where the service moved during the month. */
  parts?: LineGroup[];
  /** What is withheld of those. Only their amounts and days count: they are no usage. */
  withheldParts?: LineGroup[];
  lines: number;
  /** In the ledger's currency, summed and then rounded once (billing rule 2), less what is withheld. */
  amount: Decimal;
  /** The sum of the withholdings (billing rule 21). */
  withheld: Decimal;
  withholdings: readonly Withholding[];
}

export const NOTHING_WITHHELD = { withheld: ZERO, withholdings: [] };

export function gatherCharges(
  period: string,
  groups: LineGroup[],
  services: Map<string, KnownService>,
  exchangeRate: string,
): GatheredCharge[] {
  const serviceOf = (group: LineGroup) => services.get(group.service ?? '');
  const identifierOf = (group: LineGroup) => serviceOf(group)?.identifier ?? group.service ?? '';

  const gathered = groupBy(
    groups.filter(({ excluded }) => !excluded),
    (group) => `${identifierOf(group)}\0${group.chargeType}\0${group.forPeriod}`,
  );

  return [...gathered]
    .sort((a, b) => compareText(a[0], b[0]))
    .map(([, members]) => ({
      identifier: identifierOf(members[0]),
      service: serviceOf(members[0]),
      chargeType: members[0].chargeType,
      forPeriod: members[0].forPeriod,
      isCatchUp: members[0].forPeriod !== period,
      groups: members,
      lines: linesIn(members),
      amount: toCents(convertedAmountIn(members, exchangeRate)),
      withheld: ZERO,
      withholdings: [],
    }));
}

/** The place and the money at stake, for a finding about one service's charges. */
export const about = (charges: [GatheredCharge, ...GatheredCharge[]]) => ({
  service: charges[0].identifier || null,
  serviceId: charges[0].service?.id ?? null,
  row: charges[0].groups[0].firstRow,
  count: linesIn(charges),
  amount: money(amountIn(charges)),
});

export function withhold(charge: GatheredCharge, more: readonly Withholding[]): GatheredCharge {
  const amount = amountIn(more);

  return Object.assign(charge, {
    amount: charge.amount.minus(amount),
    withheld: charge.withheld.plus(amount),
    withholdings: [...charge.withholdings, ...more],
  });
}

export const isWhollyWithheld = ({ amount, withholdings }: GatheredCharge): boolean =>
  withholdings.length > 0 && amount.eq(ZERO);

export const hasCredit = ({ groups }: GatheredCharge): boolean =>
  groups.some(({ amount }) => amount.startsWith('-'));
