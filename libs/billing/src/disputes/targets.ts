import {
  DISPUTABLE_PROBLEMS,
  type DisputeTarget,
  lineIdSchema,
  type Problem,
} from '@preprocessor/contracts';
import { BatchRow, Database, query, sql } from '@preprocessor/database';
import { daysFromTo, decimal, type Decimal, sum, toCents, ZERO } from '@preprocessor/pricing';
import type { GatheredCharge } from '../charges/gather-charges';
import { taxRemover } from '../lines/included-tax';
import type { LineGroup } from '../lines/line-groups';
import { convertedAmountIn } from '../lines/line-totals';
import { sumsByDay } from '../lines/sums-by-day';
import { invalidField } from '../refusal';
import type { DisputeBalance } from './balances';
import { type Disputable, namedChargeFinder } from './disputable';

/** Some of one charge: all that is not yet disputed, unless an amount is asked for. */
export interface Target {
  charge: GatheredCharge;
  asked?: Decimal;
  /** Set where it is only a part of the charge, with a test of whether another dispute is of that part too. */
  part?: {
    amount: Decimal;
    isTakenBy: (other: Pick<DisputeBalance, 'line' | 'openedBy'>) => boolean;
  };
  line?: { id: string; row: number };
  date?: string | null;
}

/** Gives a function that finds what one item of a request disputes. `field` is what a refusal calls the item. */
export function targetFinder(db: Database, bill: Disputable) {
  const named = namedChargeFinder(bill);

  return async (item: DisputeTarget, field: (name: string) => string): Promise<Target[]> => {
    const asked = item.amount === undefined ? undefined : decimal(item.amount);
    if ('chargeType' in item) return [{ charge: named(item, field('service')), asked }];

    const targets =
      'line' in item
        ? [await lineIn(db, bill, item.line, field('line'))]
        : await atStakeIn(
            db,
            bill,
            await problemIn(db, bill.batch, item.problem, field('problem')),
          );
    if (asked === undefined) return targets;

    const [only, ...others] = targets;
    if (!only || others.length > 0)
      throw invalidField(
        field('amount'),
        'This is about several charges. To dispute a part, name one of them.',
      );
    return [{ ...only, asked }];
  };
}

function inOurCurrency(
  { includedTax, sets, exchangeRate }: Disputable,
  lines: LineGroup,
  isSettled: boolean,
) {
  const removeTax =
    includedTax && lines.taxImplied && !isSettled ? taxRemover(includedTax, sets) : null;
  const { amount } = removeTax?.(lines.setId, lines.service, lines) ?? lines;

  return toCents(convertedAmountIn([{ ...lines, amount }], exchangeRate));
}

async function lineIn(db: Database, bill: Disputable, id: string, field: string): Promise<Target> {
  const { setId, ordinal } = lineIdSchema.parse(id);
  const [read] = await query<{
    sumIndex: number;
    row: number;
    date: string | null;
    amount: string;
    tax: string;
    isChanged: boolean;
  }>(
    db,
    sql`SELECT sum_index AS "sumIndex", source_row AS row, date, amount, tax,
               EXISTS (SELECT FROM line_change WHERE set_id = ${setId} AND ordinal = ${ordinal}) AS "isChanged"
        FROM line_at(${setId}, ${ordinal})`,
  );

  const holdsIt = (group: LineGroup) =>
    group.setId === setId &&
    (group.ordinal === ordinal ||
      (group.ordinal === null && !read?.isChanged && group.sumIndex === read?.sumIndex));
  const charge = bill.gathered.find(({ groups }) => groups.some(holdsIt));
  const group = charge?.groups.find(holdsIt);
  if (!read || !charge || !group)
    throw invalidField(field, `This line is in no charge of batch ${bill.batch.number}.`);

  const isAlone = group.ordinal !== null;
  const amount = inOurCurrency(
    bill,
    isAlone ? group : { ...group, amount: read.amount, tax: read.tax },
    isAlone,
  );
  if (amount.lte(ZERO))
    throw invalidField(field, `Row ${read.row} charges nothing, so it cannot be disputed.`);

  const date = isAlone ? (group.firstDate === group.lastDate ? group.firstDate : null) : read.date;
  return {
    charge,
    part: { amount, isTakenBy: ({ line }) => line?.id === id },
    line: { id, row: read.row },
    date,
  };
}

async function problemIn(
  db: Database,
  batch: BatchRow,
  id: string,
  field: string,
): Promise<Problem> {
  const [row] = await query<{ content: Problem }>(
    db,
    sql`SELECT content FROM problem WHERE batch_id = ${batch.id} AND id = ${id}`,
  );

  if (!row) throw invalidField(field, `Batch ${batch.number} no longer has this problem.`);
  if (!DISPUTABLE_PROBLEMS.includes(row.content.code))
    throw invalidField(field, 'This problem is not about an amount that can be disputed.');
  return row.content;
}

async function atStakeIn(db: Database, bill: Disputable, problem: Problem): Promise<Target[]> {
  const { code, service, serviceId, chargeType, forPeriod, amount } = problem;
  const charges = bill.gathered.filter(
    (charge) =>
      (serviceId ? charge.service?.id === serviceId : charge.identifier === (service ?? '')) &&
      (chargeType ?? charge.chargeType) === charge.chargeType &&
      (forPeriod ?? charge.forPeriod) === charge.forPeriod,
  );

  if (code === 'above-contract') {
    // The excess is already net of the bill's own disputes, but is not worked out again once it is posted.
    const part: Target['part'] = {
      amount: decimal(amount ?? '0'),
      isTakenBy: ({ openedBy }) => openedBy !== bill.batch.id,
    };
    return charges.slice(0, 1).map((charge) => ({ charge, part }));
  }
  if (code !== 'outside-active-days')
    return charges.filter((charge) => charge.amount.gt(ZERO)).map((charge) => ({ charge }));

  const targets: Target[] = [];
  for (const charge of charges) {
    const stray = await billedOutsideDays(db, bill, charge);
    if (stray.gt(ZERO)) targets.push({ charge, part: { amount: stray, isTakenBy: () => true } });
  }
  return targets;
}

/** A line that runs past the service's first or last day counts for its days outside them. */
async function billedOutsideDays(
  db: Database,
  bill: Disputable,
  { service, groups }: GatheredCharge,
) {
  const isFileSum = ({ ordinal }: LineGroup) =>
    ordinal === null && bill.batch.input !== 'automatic-stored';
  const byDay = await sumsByDay(db, groups.filter(isFileSum));

  const partOf = (lines: LineGroup, isSettled: boolean) => {
    const { firstDate: first, lastDate: last } = lines;
    if (!service || first === null || last === null) return ZERO;

    const { activeFrom, activeTo } = service;
    const active = daysFromTo(
      activeFrom > first ? activeFrom : first,
      activeTo !== null && activeTo < last ? activeTo : last,
    );
    const all = daysFromTo(first, last);
    return inOurCurrency(bill, lines, isSettled)
      .times(all - Math.max(0, active))
      .div(all);
  };

  return toCents(
    sum(
      groups.flatMap(
        (group) => byDay.get(group)?.map((day) => partOf(day, false)) ?? partOf(group, true),
      ),
    ),
  );
}
