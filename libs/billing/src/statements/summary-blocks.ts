import type { PrintedBlock } from '@preprocessor/formats';
import { compareText, dateName, firstDay, groupBy, sum, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Statement } from './statement';
import { MONTHS_CHARTED, monthsTo, type Subtotal } from './summary';

const MONTHS_COMPARED = 3;

/** `Nov 2026` */
const shortMonth = (period: string) => dateName(firstDay(period)).slice(2);

const revenueIn = (subtotals: Subtotal[], month: string) =>
  sum(subtotals.flatMap(({ period, revenue }) => (period === month ? revenue : [])));

/** The month beside earlier ones. A first statement has nothing to chart or to compare with. */
export function* summaryBlocks(statement: Statement, all: Subtotal[]): Generator<PrintedBlock> {
  const { period, taxName } = statement;
  const sinceFirst = (count: number) =>
    monthsTo(statement, count).filter((month) => all.some((each) => each.period <= month));

  yield { heading: `Summary, before ${taxName}` };

  if (all.some((each) => each.period < period)) {
    const bars = monthsTo(statement, MONTHS_CHARTED).map((month) => {
      const revenue = revenueIn(all, month);
      const figure = all.some((each) => each.period === month) ? amountText(revenue) : '';
      return { label: shortMonth(month), size: Number(revenue.toFixed()), figure };
    });
    yield { bars };
  }

  const months = sinceFirst(MONTHS_COMPARED);
  const compared = all.filter((each) => months.includes(each.period));

  const types = [...groupBy(compared, ({ serviceType }) => serviceType).values()];
  yield comparison('Service type', months, types, (each) => each.serviceTypeName);

  if (compared.some(({ costCentre }) => costCentre !== null)) {
    const centres = [...groupBy(compared, ({ costCentre }) => costCentre).values()];
    yield comparison('Cost centre', months, centres, (each) => each.costCentre ?? 'No cost centre');
  }
}

/** The largest in the last month comes first. */
function comparison(
  heading: string,
  months: string[],
  groups: [Subtotal, ...Subtotal[]][],
  nameOf: (subtotal: Subtotal) => string,
): PrintedBlock {
  const [last = '', before] = months.toReversed();

  function cellsOf(name: string, subtotals: Subtotal[]) {
    const amounts = months.map((month) => amountText(revenueIn(subtotals, month)));
    if (!before) return [name, ...amounts];

    const change = revenueIn(subtotals, last).minus(revenueIn(subtotals, before));
    return [name, ...amounts, `${change.gt(ZERO) ? '+' : ''}${amountText(change)}`];
  }

  const figures = [...months.map(shortMonth), ...(before ? ['Change'] : [])];

  return {
    columns: [
      { heading, width: 7 - figures.length },
      ...figures.map((heading) => ({ heading, width: 1.1, figure: true })),
    ],
    rows: groups
      .filter((group) => months.some((month) => !revenueIn(group, month).eq(ZERO)))
      .map((group) => ({ group, name: nameOf(group[0]), amount: revenueIn(group, last) }))
      .sort((one, other) => other.amount.cmp(one.amount) || compareText(one.name, other.name))
      .map(({ name, group }) => cellsOf(name, group)),
    total: cellsOf('Total', groups.flat()),
  };
}
