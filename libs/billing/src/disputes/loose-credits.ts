import { looseIdentifier } from '@preprocessor/contracts';
import { Database, sql } from '@preprocessor/database';
import { type Decimal, money, sum, toCents, ZERO } from '@preprocessor/pricing';
import type { BatchInput } from '../charges/batch-input';
import { type GatheredCharge, hasCredit } from '../charges/gather-charges';
import { atCreditRate, sideOf } from '../charges/withheld';
import { type DisputeBalance, leftToSettle, loadBalances } from './balances';

/** Some of a negative charge that settles no dispute, and would so reach a customer. */
export interface UnmatchedCredit {
  charge: GatheredCharge;
  amount: Decimal;
  /** The supplier's disputes that have anything left, the likeliest first, and how much of each it would settle. */
  matches: {
    dispute: DisputeBalance;
    amount: Decimal;
    isSameService: boolean;
    isSameAmount: boolean;
  }[];
}

type Lines = Pick<BatchInput, 'batch' | 'gathered' | 'withheld' | 'currency' | 'exchangeRate'>;

export function unmatchedIn({ withheld, exchangeRate }: Lines, charge: GatheredCharge): Decimal {
  const matched = withheld.filter(({ from, kind }) => from === charge && kind === 'credit');
  return sideOf(charge, 'credit', exchangeRate ?? '0').plus(sum(matched.map(({ kept }) => kept)));
}

export async function findUnmatchedCredits(db: Database, lines: Lines): Promise<UnmatchedCredit[]> {
  const { batch, gathered, currency, exchangeRate } = lines;
  const negative = gathered.filter(hasCredit);
  if (negative.length === 0 || batch.supplier === null || exchangeRate === null) return [];

  const open = await loadBalances(
    db,
    sql`d.supplier = ${batch.supplier} AND d.status = 'open' AND outstanding > reserved`,
  );

  const matchOf = (charge: GatheredCharge, loose: Decimal, dispute: DisputeBalance) => {
    const left = leftToSettle(dispute);
    const worth = atCreditRate(money(left), dispute, currency, exchangeRate);

    return {
      dispute,
      amount: worth.lte(loose) ? left : toCents(left.times(loose).div(worth)),
      isSameService: dispute.serviceId
        ? dispute.serviceId === charge.service?.id
        : looseIdentifier(dispute.service) === looseIdentifier(charge.identifier),
      isSameAmount: worth.eq(loose),
      isSameType: dispute.chargeType === charge.chargeType,
    };
  };
  const likelihood = (match: ReturnType<typeof matchOf>) =>
    4 * Number(match.isSameService) + 2 * Number(match.isSameAmount) + Number(match.isSameType);

  return negative.flatMap((charge) => {
    const amount = unmatchedIn(lines, charge);
    if (amount.lte(ZERO)) return [];

    const matches = open.map((dispute) => matchOf(charge, amount, dispute));
    return { charge, amount, matches: matches.sort((a, b) => likelihood(b) - likelihood(a)) };
  });
}
