import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { BatchRow, Database, query, sql, Sql } from '@preprocessor/database';
import { decimal, type Decimal, money, negated, sum, toCents, ZERO } from '@preprocessor/pricing';
import { convertedAmountIn } from '../lines/line-totals';
import { type GatheredCharge, withhold } from './gather-charges';

/** What names one of a batch's charges. The identifier is as it was when the row was last matched. */
export interface ChargeName {
  service: string;
  serviceId: string | null;
  chargeType: string;
  forPeriod: string;
}

/** A dispute that a batch opens on its own charges, or a credit of its own that settles one. */
export interface Withheld extends ChargeName {
  id: string;
  kind: 'dispute' | 'credit';
  /** The dispute's id and number, whichever the kind. */
  disputeId: string;
  number: number;
  amount: string;
  date: string | null;
  reason: string | null;
  by: string;
  /** The disputed bill's currency, and its exchange rate if that is not ours. */
  currency: string;
  rate: string | null;
  /** Set once it is applied to a charge. */
  from?: GatheredCharge;
  /** What it keeps out of that charge. It differs from the amount only by a change in the exchange rate. */
  kept: Decimal;
}

export const CHARGE_NAME = (row: Sql) => sql`
  ${row}.service, ${row}.service_id AS "serviceId", ${row}.charge_type AS "chargeType", ${row}.for_period AS "forPeriod"`;

/** Finds a charge by its service's id, its identifier, or any spelling that its lines have. */
export function chargeFinder(gathered: GatheredCharge[]) {
  const byName = new Map(
    gathered.flatMap((charge) => {
      const names = [
        charge.service?.id ?? [],
        charge.identifier,
        ...charge.groups.map(({ service }) => service ?? ''),
      ].flat();
      return names.map(
        (name) => [`${name}\0${charge.chargeType}\0${charge.forPeriod}`, charge] as const,
      );
    }),
  );

  return ({ service, serviceId, chargeType, forPeriod }: ChargeName) =>
    byName.get(`${serviceId ?? service}\0${chargeType}\0${forPeriod}`) ??
    byName.get(`${service}\0${chargeType}\0${forPeriod}`);
}

/** The most of a charge that can be disputed, or matched as a credit. A credit beside a charge hides neither. */
export function sideOf(
  { groups }: GatheredCharge,
  kind: Withheld['kind'],
  exchangeRate: string,
): Decimal {
  const side = groups.filter(({ amount }) => amount.startsWith('-') === (kind === 'credit'));
  return toCents(convertedAmountIn(side, exchangeRate)).abs();
}

/** What an amount of a dispute comes to in a credit, which may be at another exchange rate. */
export function atCreditRate(
  amount: string,
  bill: Pick<Withheld, 'currency' | 'rate'>,
  currency: string,
  rate: string,
): Decimal {
  return bill.rate !== null && bill.currency === currency
    ? toCents(decimal(amount).times(rate).div(bill.rate))
    : decimal(amount);
}

/** An amount that has been converted there and back may be a cent out. */
export const slackIn = (converted: Decimal, amount: string): Decimal =>
  converted.eq(amount) ? ZERO : decimal('0.01');

export const BILLS_RATE = sql`bill.control ->> 'currency' AS currency, bill.fields ->> ${EXCHANGE_RATE} AS rate`;

export async function loadWithheld(db: Database, batch: BatchRow): Promise<Withheld[]> {
  const rows = await query<Omit<Withheld, 'kept'>>(
    db,
    sql`SELECT own.*, d.number, u.name AS by, ${BILLS_RATE}
        FROM (SELECT id, 'dispute' AS kind, id AS "disputeId", ${CHARGE_NAME(sql`dispute`)}, amount, date, reason, user_id
              FROM dispute WHERE batch_id = ${batch.id} AND opened_by = batch_id
              UNION ALL
              SELECT id, 'credit', dispute_id, ${CHARGE_NAME(sql`s`)}, amount, NULL, NULL, user_id
              FROM dispute_settlement s WHERE batch_id = ${batch.id} AND outcome = 'credit') AS own
        JOIN dispute d ON d.id = "disputeId" JOIN batch bill ON bill.id = d.batch_id
        JOIN app_user u ON u.id = own.user_id
        ORDER BY d.number, own.id`,
  );
  return rows.map((row) => ({ ...row, kept: ZERO }));
}

/** Takes a batch's own disputes and credits out of these charges (billing rule 21), and gives those that fit. */
export function applyWithheld(
  {
    withholdings: rows,
    currency,
    exchangeRate,
  }: { withholdings: Withheld[]; currency: string; exchangeRate: string | null },
  gathered: GatheredCharge[],
): Withheld[] {
  if (rows.length === 0 || exchangeRate === null) return [];

  const find = chargeFinder(gathered);
  const left = {
    dispute: new Map<GatheredCharge, Decimal>(),
    credit: new Map<GatheredCharge, Decimal>(),
  };

  return rows.flatMap((row) => {
    const { kind, amount, date } = row;
    const from = find(row);
    const size =
      kind === 'credit' ? atCreditRate(amount, row, currency, exchangeRate) : decimal(amount);
    const room = from && (left[kind].get(from) ?? sideOf(from, kind, exchangeRate));

    const slack = slackIn(size, amount);
    if (!from || !room || size.gt(room.plus(slack))) return [];

    const taken = room.minus(size).abs().lte(slack) ? room : size;
    const kept = kind === 'credit' ? taken.neg() : taken;
    left[kind].set(from, room.minus(taken));
    const withholding = { amount: money(kept), date, ...(kind === 'credit' && { isCredit: true }) };
    return { ...row, from: withhold(from, [withholding]), kept };
  });
}

/** What they move into the disputed account, and what a change in the exchange rate leaves with us. */
export function totalsOfWithheld(withheld: Withheld[]) {
  const disputed = sum(
    withheld.map(({ kind, amount }) => (kind === 'credit' ? negated(amount) : amount)),
  );

  return { disputed, exchangeDifference: sum(withheld.map(({ kept }) => kept)).minus(disputed) };
}
