import { accrualLines } from './model/accruals';
import { allDisputes, outstandingOf, settledBy, statusOf } from './model/disputes';
import { exact, groups, total } from './model/money';
import { periodsWithJournals } from './model/periods';
import type { Model } from './model/state';
import type { Product } from './product';

type Facts = Record<string, string>;

/** Its message says all that there is to say, so no stack is shown with it. */
export class Disagreement extends Error {}

/** Throws a sentence for each thing on which the two differ. */
export function agree(model: Facts, product: Facts) {
  const differences = Object.keys({ ...model, ...product })
    .filter((what) => model[what] !== product[what])
    .map(
      (what) =>
        `${what}: the rules give ${model[what] ?? 'nothing'}, and the product ${product[what] ?? 'nothing'}.`,
    );
  if (differences.length > 0) throw new Disagreement(differences.join('\n'));
}

/** Adds amounts up by what they are, and leaves out those that come to nothing. */
const sums = (amounts): Facts =>
  Object.fromEntries(
    groups(amounts, ([what]) => [what])
      .map((alike) => [alike[0][0], total(alike, ([, amount]) => amount).toFixed(2)])
      .filter(([, amount]) => !exact(amount).eq(0)),
  );

const owedByCustomers = (entries) =>
  sums(
    entries.flatMap(({ customer, service, forPeriod, period, cost, revenue, gst }) => [
      [`${customer}'s cost of ${service} for ${forPeriod}, posted in ${period}`, cost],
      [`${customer}'s charge for ${service} for ${forPeriod}, posted in ${period}`, revenue],
      [`${customer}'s GST on ${service} for ${forPeriod}, posted in ${period}`, gst],
    ]),
  );

const owedToSuppliers = (batches): Facts =>
  Object.fromEntries(
    batches.flatMap(({ name, period, payable }) => [
      [`The period that ${name} is posted in`, period],
      [`The payable of ${name}`, exact(payable.total).toFixed(2)],
      [`The supplier's GST in ${name}`, exact(payable.tax).toFixed(2)],
    ]),
  );

/** What each customer owes for each month, where each batch posted, and what it owes its supplier. */
export async function compareLedger(model: Model, product: Product) {
  const posted = model.batches.filter(({ posting }) => posting);
  const nameOf = (id: string) => model.batches.find((batch) => batch.id === id).name;

  agree(
    owedToSuppliers(posted.map(({ name, posting }) => ({ name, ...posting }))),
    owedToSuppliers((await product.batches()).map((it) => ({ name: nameOf(it.id), ...it }))),
  );
  agree(
    owedByCustomers(
      model.postings().flatMap(({ period, entries }) => entries.map((it) => ({ period, ...it }))),
    ),
    owedByCustomers(await product.ledger()),
  );
}

/** By service and charge type, how much a batch is above its supplier's contract. */
export function compareExcesses(name: string, expected, found) {
  const byCharge = (excesses) =>
    sums(
      excesses.map((it) => [`In ${name}, the excess of ${it.service} ${it.chargeType}`, it.amount]),
    );

  agree(byCharge(expected), byCharge(found));
}

const inRegister = (disputes): Facts =>
  Object.fromEntries(
    disputes.flatMap(({ name, status, amount, credited, charged, writtenOff, outstanding }) => [
      [`The status of ${name}`, status],
      ...Object.entries({
        ...{ amount, 'credited part': credited, 'charged part': charged },
        ...{ 'written-off part': writtenOff, 'outstanding part': outstanding },
      }).map(([what, sum]) => [`The ${what} of ${name}`, exact(sum).toFixed(2)]),
    ]),
  );

/** Every dispute that is not void, and what has become of it. */
export async function compareRegister(model: Model, product: Product) {
  const disputes = allDisputes(model);
  if (disputes.length === 0) return;

  const expected = disputes.map((it) => ({
    name: model.nameOf(it),
    status: statusOf(model, it),
    amount: it.amount,
    credited: settledBy(model, it, 'credit'),
    charged: settledBy(model, it, 'charge'),
    writtenOff: settledBy(model, it, 'write-off'),
    outstanding: it.openedBy.posting ? outstandingOf(model, it) : it.amount,
  }));
  const nameOf = (id: string) => expected[disputes.findIndex((it) => it.id === id)]?.name ?? id;

  agree(
    inRegister(expected.filter(({ status }) => status !== 'void')),
    inRegister((await product.register()).map((it) => ({ ...it, name: nameOf(it.id) }))),
  );
}

/** What the model would have in the journal, as debits. Rounding and unrecovered cost are the rest. */
const journalLines = (model: Model, period: string) =>
  model.batches
    .filter(({ posting }) => posting?.period === period)
    .flatMap(({ type, posting: { cost, disputed, payable, entries } }) => [
      ['cost', cost],
      ['disputed', disputed],
      ['gst-paid', payable.tax],
      [`Payable: ${type.supplier}`, payable.total.neg()],
      ...entries.flatMap(({ customer, revenue, gst }) => [
        [`Receivable: ${customer}`, revenue.plus(gst)],
        ['revenue', revenue.neg()],
        ['gst-collected', gst.neg()],
      ]),
    ]);

export async function compareJournal(model: Model, product: Product, period: string) {
  const journal = await product.journal(period);
  const { rounding = '0', ...booked } = sums(
    journal.lines
      .filter(({ purpose }) => purpose !== 'unrecovered')
      .map(({ purpose, description, debit, credit }) => [
        purpose === 'payable' || purpose === 'receivable' ? description : purpose,
        exact(debit).minus(credit),
      ]),
  );

  const titled = (facts: Facts) =>
    Object.fromEntries(
      Object.entries(facts).map(([it, sum]) => [`${period}'s journal, ${it}`, sum]),
    );
  const expected = [...journalLines(model, period), ...accrualLines(model, period)];
  agree(titled(sums(expected)), titled(booked));

  if (journal.debit !== journal.credit)
    throw new Disagreement(
      `${period}'s journal debits ${journal.debit} and credits ${journal.credit}.`,
    );

  const postings = model.postings().filter((it) => it.period === period);
  const limit = total(postings, (it) => it.roundings).div(100);
  if (exact(rounding).abs().gt(limit))
    throw new Disagreement(
      `${period}'s journal has rounding of ${rounding}, over its limit of ${limit}.`,
    );

  return booked;
}

/** Loading a period's bills, sales and journals must book its journal, account by account. */
async function compareFinanceFiles(product: Product, period: string) {
  const { lines } = await product.journal(period);
  const isBookedByPackage = ({ purpose }) => /^(payable|receivable|gst-)/.test(purpose);
  const on = (what: string) => `${period}'s files for finance, ${what}`;

  agree(
    sums(
      lines.map((line) => [
        on(isBookedByPackage(line) ? line.purpose : line.account),
        exact(line.debit).minus(line.credit),
      ]),
    ),
    sums([
      ...(await product.financeRows(period, 'bills')).flatMap(({ account, amount, tax }) => [
        [on(account), amount],
        [on('gst-paid'), tax],
        [on('payable'), exact(amount).plus(tax).neg()],
      ]),
      ...(await product.financeRows(period, 'sales')).flatMap(({ account, amount, tax }) => [
        [on(account), exact(amount).neg()],
        [on('gst-collected'), exact(tax).neg()],
        [on('receivable'), exact(amount).plus(tax)],
      ]),
      ...(await product.financeRows(period, 'journal')).map(({ account, debit, credit }) => [
        on(account),
        exact(debit).minus(credit),
      ]),
    ]),
  );
}

/** Every journal again, and that their disputed account comes to what the register has outstanding. */
export async function compareYear(model: Model, product: Product) {
  const journals = [];
  for (const period of periodsWithJournals(model)) {
    journals.push(await compareJournal(model, product, period));
    await compareFinanceFiles(product, period);
  }

  const account = total(journals, (it) => it.disputed ?? 0);
  const register = total(await product.register(), (it) =>
    it.status === 'open' ? it.outstanding : 0,
  );
  if (!account.eq(register))
    throw new Disagreement(`The disputed account has ${account}, and the register ${register}.`);
}
