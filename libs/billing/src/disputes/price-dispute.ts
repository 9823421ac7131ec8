import { BatchRow, Database, query, sql } from '@preprocessor/database';
import { groupBy, money, periodName, sum, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { requireBatch } from '../batch/require-batch';
import type { PricedCharge, Withholding } from '../charges/charge';
import type { Standing } from '../charges/draft-charge';
import { type GatheredCharge, NOTHING_WITHHELD, withhold } from '../charges/gather-charges';
import { loadLaterWithholdings } from '../charges/later-withholdings';
import { lookAtLines } from '../charges/look-at-lines';
import { loadStanding } from '../charges/price-amounts';
import { isEmpty, priceCharge } from '../charges/price-charge';
import type { Figures } from '../charges/price-input';
import { Unpriceable } from '../charges/pricing-context';
import { addUp } from '../charges/totals';
import { CHARGE_NAME, chargeFinder, type ChargeName } from '../charges/withheld';
import { contentId } from '../content-id';
import { amountIn } from '../lines/line-totals';
import { loadPostedShares } from '../rebills/net-charge';
import { storedTermsOf, type Terms } from '../terms/held-terms';
import { Snapshots } from '../terms/snapshots';
import type { Tariff } from '../terms/tariffs';
import { loadTerms } from '../terms/terms';
import { chargeInWords } from './balances';
import { type Disputable, loadPostedBill } from './disputable';

/** What a batch of the kind `dispute` does to a posted bill. A charge's amount is negative, as it is withheld no more. */
interface Move extends ChargeName, Withholding {
  billId: string;
  number: number;
  outcome: 'dispute' | 'charge' | 'write-off';
}

const loadMoves = (db: Database, { id }: BatchRow) =>
  query<Move>(
    db,
    sql`SELECT d.batch_id AS "billId", d.number, ${CHARGE_NAME(sql`d`)}, d.date, outcome, own.amount
        FROM (SELECT id AS dispute_id, 'dispute' AS outcome, amount FROM dispute WHERE opened_by = ${id}
              UNION ALL
              SELECT dispute_id, outcome, -amount FROM dispute_settlement WHERE batch_id = ${id}) AS own
        JOIN dispute d ON d.id = dispute_id ORDER BY d.number`,
  );

/** Prices a dispute that is raised after posting, or a concession (billing rule 21). Stores nothing. */
export async function priceDispute(db: Database, batch: BatchRow): Promise<Figures> {
  const moves = await loadMoves(db, batch);
  const onCharges = moves.filter(({ outcome }) => outcome !== 'write-off');
  const snapshots = new Snapshots();

  const { charges, findings } = onCharges[0]
    ? await priceChanges(
        db,
        await loadPostedBill(db, await requireBatch(db, onCharges[0].billId)),
        onCharges,
        snapshots,
      )
    : { charges: [], findings: [] };

  const subtotals = addUp(charges, {
    lines: 0,
    cost: ZERO,
    unrecovered: amountIn(moves.filter(({ outcome }) => outcome === 'write-off')).neg(),
    disputed: amountIn(moves),
  });
  return { charges, subtotals, findings, snapshots };
}

async function priceChanges(db: Database, bill: Disputable, moves: Move[], snapshots: Snapshots) {
  const since = await loadLaterWithholdings(db, bill.batch);
  const changed = [...groupBy(moves, chargeFinder(bill.gathered))].flatMap(([charge, own]) =>
    charge ? { charge, own } : [],
  );

  // The days of a service that moved are weighed by what is left of each once all this is withheld.
  const gathered = changed.map(({ charge, own }) => withhold(charge, [...since(charge), ...own]));
  const months = [...new Set(gathered.map(({ forPeriod }) => forPeriod))];
  const book = await loadTerms(
    db,
    months,
    gathered.flatMap(({ service }) => service ?? []),
  );
  await lookAtLines(db, { ...bill, gathered, terms: book });

  const standingFor = await loadStandingOf(db, { ...bill, gathered });
  const tariffOf = await loadPostedTariffs(db, bill.batch, gathered, snapshots);
  const charges: PricedCharge[] = [];
  const findings: Finding[] = [];

  for (const { charge, own } of changed) {
    const { service, forPeriod: period } = charge;
    const terms = service && book.of(service, period);
    const tariff = tariffOf(charge);
    const context = {
      period,
      own: false,
      leavesUsage: true,
      snapshots,
      planOf: () => null,
      posted: new Map(),
      plans: new Map(),
    };

    try {
      if (!terms?.allocation.length)
        throw new Unpriceable(
          `it has no customer for ${periodName(period)}. Set it up first, or write it off`,
        );

      // Like a catch-up, it is the whole charge as it should now be, less what each holder has of it.
      const change = { ...charge, ...NOTHING_WITHHELD, amount: amountIn(own).neg() };
      const priced = priceCharge(
        change,
        { ...terms, tariff: tariff ?? terms.tariff, held: true },
        context,
        standingFor(charge),
      );
      charges.push(asDispute(priced, bill.batch, own, terms));
    } catch (error) {
      if (!(error instanceof Unpriceable)) throw error;

      const name = chargeInWords(own[0]);
      findings.push({
        severity: 'error',
        code: 'unpriceable',
        key: name,
        message: `${name} cannot be charged: ${error.message}.`,
      });
    }
  }
  return { charges, findings };
}

function asDispute(
  charge: PricedCharge,
  bill: BatchRow,
  moves: [Move, ...Move[]],
  terms: Terms,
): PricedCharge {
  const what =
    moves[0].outcome === 'dispute'
      ? 'Withheld while in dispute with the supplier'
      : 'Charged after a dispute with the supplier';

  return {
    ...charge,
    id: contentId(['dispute', charge.id, charge.forPeriod]),
    kind: 'dispute',
    correctsId: bill.id,
    description: `${what}${charge.description ? `: ${charge.description}` : ''}`,
    quantity: null,
    unit: null,
    terms: storedTermsOf(terms),
    withheld: moves.map(({ amount, date }) => ({ amount, date })),
    shares: charge.shares
      .filter((share) => !isEmpty(share))
      .map((share) => ({ ...share, lines: 0, quantity: null })),
  };
}

/** What each holder has of a charge. A pool's revenue is left out, as it does not follow from the cost. */
async function loadStandingOf(
  db: Database,
  bill: Disputable,
): Promise<(charge: GatheredCharge) => Standing[]> {
  if (bill.batch.input === 'automatic-stored') return loadStanding(db, bill);

  const ids = bill.gathered.flatMap(({ service }) => service?.id ?? []);
  const posted = await loadPostedShares(db, bill.batch.period, [bill.batch], ids);

  return ({ service, chargeType }) => {
    const shares = posted.of(bill.batch, { serviceId: service?.id ?? null, chargeType });

    return [
      ...groupBy(shares, ({ customer, costCentre }) => `${customer} ${costCentre ?? ''}`).values(),
    ].map((own) => {
      const outsidePools = (measure: 'revenue' | 'tax') =>
        money(sum(own.flatMap((share) => (share.pool === null ? share[measure] : []))));
      return {
        ...own[0],
        cost: money(sum(own.map(({ cost }) => cost))),
        revenue: outsidePools('revenue'),
        tax: outsidePools('tax'),
      };
    });
  };
}

/** The rules that last priced each charge: its own, a standing re-bill's or, if it had none, a concession's. */
async function loadPostedTariffs(
  db: Database,
  { id, period }: BatchRow,
  gathered: GatheredCharge[],
  snapshots: Snapshots,
) {
  const rows = await query<{ key: string; tariffId: string }>(
    db,
    sql`SELECT concat_ws(' ', service_id, coalesce(for_period, ${period}), charge_type) AS key, tariff_id AS "tariffId"
        FROM charge JOIN batch ON batch.id = batch_id
        WHERE ${id} IN (batch_id, corrects_id) AND kind IN ('charge', 'rebill', 'dispute') AND status = 'finalised' AND live
          AND service_id = ANY(${gathered.flatMap(({ service }) => service?.id ?? [])})
        ORDER BY finalised_at`,
  );
  const latest = new Map(rows.map(({ key, tariffId }) => [key, tariffId]));
  const tariffs = await snapshots.load<Tariff>(db, [...latest.values()]);

  return ({ service, forPeriod, chargeType }: GatheredCharge) =>
    tariffs.get(latest.get(`${service?.id ?? ''} ${forPeriod} ${chargeType}`) ?? '');
}
