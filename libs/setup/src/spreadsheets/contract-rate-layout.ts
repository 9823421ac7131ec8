import { everyItem, loadNamesLike, matcherOf, paged } from '@preprocessor/billing';
import {
  chargeTypeSchema,
  type ContractRate,
  type ContractRateInput,
  type ContractRateQuery,
} from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { parseAmount } from '@preprocessor/formats/values';
import { groupBy } from '@preprocessor/pricing';
import { subjectOf } from '../contract-rates/contract-rate-faults';
import { contractRates, describeTerms } from '../contract-rates/contract-rates';
import { CONTRACT_RATE_COLUMNS } from './contract-rate-columns';
import type { Layout, Matching } from './layout';
import { couldBe } from './named-records';
import { parseMonth } from './parse-month';
import { loadRegister, type Register } from './register';
import type { SheetRow } from './sheet-row';

/** A row changes the rate that has its supplier, service or type, charge type and first month. */
export const contractRateLayout: Layout<
  ContractRateInput,
  ContractRate,
  ContractRateQuery,
  ContractRate
> = {
  kind: contractRates,
  describe: describeTerms,
  rowsOf: (rate) => [rate],
  columns: CONTRACT_RATE_COLUMNS,

  async recordsIn(db, sheetRows, matching) {
    const serviceOf = await loadServiceFinder(db, sheetRows, matching);
    const plans = await loadRegister(db, 'rate-plans');
    const existing = await loadExisting(db);

    return sheetRows.flatMap((row) => {
      const spelled = row.text('Service');
      const service = spelled ? serviceOf(row, spelled) : null;
      if (service === undefined) return [];

      // A list of services often gives each one's type as well.
      const subject = {
        supplier: row.text('Supplier') ?? '',
        serviceType: service ? null : (row.text('Service type') ?? null),
        service,
        chargeType: chargeTypeSchema.safeParse(row.text('Charge type')).data ?? '',
      };
      const from = row.parsed('From', parseMonth);
      const monthly = row.parsed('Monthly price', parseAmount);
      const ratePlan = planOf(row, plans);
      const tolerance = row.parsed('Tolerance', parseAmount);
      const active = row.flag('Active');

      const fields = {
        ...subject,
        from,
        to: row.parsed('To', parseMonth),
        monthly: ratePlan ? (monthly ?? null) : monthly,
        ratePlan: monthly ? (ratePlan ?? null) : ratePlan,
        tolerance: tolerance === null ? '0' : tolerance,
        active,
      };
      const label = [spelled ?? subject.serviceType, subject.chargeType, from].join(' ');

      // Each saved rate is one row's, so that a second row for it is refused as an overlap.
      const same = existing.get(`${subjectOf(subject)} ${from ?? ''}`) ?? [];
      const closest = same.findIndex((rate) => rate.active === (active ?? true));
      const [current] = same.splice(Math.max(closest, 0), 1);

      return { rows: [row], label, fields, current };
    });
  },
};

async function loadExisting(db: Database): Promise<Map<string, ContractRate[]>> {
  const all: ContractRate[] = [];
  const rates = everyItem((page) =>
    paged<ContractRate>(db, page, contractRates.select({}), { by: 'text' }),
  );
  for await (const rate of rates) all.push(rate);

  return groupBy(all, (rate) => `${subjectOf(rate)} ${rate.from}`);
}

/** Gives the id of the supplier's service that a row names, or else reports why there is none. */
async function loadServiceFinder(db: Database, rows: SheetRow[], { warn }: Matching) {
  const names = await loadNamesLike(
    db,
    rows.flatMap((row) => row.text('Service') ?? []),
  );
  const matchers = new Map(
    [...groupBy(names, ({ supplier }) => supplier)].map(([code, its]) => [
      code,
      matcherOf(its, []),
    ]),
  );

  return (row: SheetRow, spelled: string): string | undefined => {
    const match = matchers.get(row.text('Supplier') ?? '')?.(spelled);

    if (match?.kind !== 'one') {
      const message =
        match?.kind === 'ambiguous'
          ? `"${spelled}" is like more than one service. Give its identifier exactly.`
          : `The supplier has no service "${spelled}".`;
      row.fail('Service', message);
      return undefined;
    }

    if (match.dropsPunctuation)
      warn(`On row ${row.row}, ${spelled} is taken to be ${match.service.identifier}.`);
    return match.service.id;
  };
}

/** A name that is no plan's becomes a free code, which the kind's own check refuses. */
function planOf(row: SheetRow, plans: Register): string | null | undefined {
  const text = row.text('Rate plan');
  if (!text) return text;

  const found = plans.find(text);
  if (found.length > 1) row.fail('Rate plan', couldBe(text, found));
  return found[0]?.code ?? plans.makeCode(text);
}
