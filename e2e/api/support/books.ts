import { money, sum } from '@preprocessor/pricing';
import { RunningCommand } from '@preprocessor/test-rig';
import type { Office } from './office';

/** What a test reads to judge an outcome, and the supervisor's moves at month end. */
export function booksOf(office: Office) {
  const entries = (period: string) => office.supervisor.list(`/ledger?period=${period}&limit=1000`);

  return {
    entries,

    /** Each as `severity code`, in order, once. */
    async problems(batch) {
      const problems = await office.problems(batch);
      return [...new Set(problems.map(({ severity, code }) => `${severity} ${code}`))].sort();
    },

    async problem(batch, code: string) {
      return (await office.problems(batch)).find((problem) => problem.code === code);
    },

    async override(batch, code: string) {
      const { id } = await this.problem(batch, code);
      return office.edit(batch, `problems/${id}/override`, { reason: 'It is right' });
    },

    /** A finalised batch's entries, each as `forPeriod service customer revenue tax`, in order. */
    async posted({ id, postedPeriod }) {
      return (await entries(postedPeriod))
        .filter(({ batch }) => batch === id)
        .map((it) => [it.forPeriod, it.service, it.customer, it.revenue, it.tax].join(' '))
        .sort();
    },

    /** Each customer's `revenue tax` over the periods. */
    async owed(...periods: string[]) {
      const all = (await Promise.all(periods.map(entries))).flat();
      const total = (customer: string, measure: string) =>
        money(sum(all.filter((it) => it.customer === customer).map((it) => it[measure])));

      return Object.fromEntries(
        all.map(({ customer }) => [
          customer,
          `${total(customer, 'revenue')} ${total(customer, 'tax')}`,
        ]),
      );
    },

    /** Debits less credits, for each purpose that has any. */
    async journal(period: string) {
      const { lines } = await office.supervisor.get(`/periods/${period}/journal`);
      const balanceOf = (purpose: string) => {
        const own = lines.filter((line) => line.purpose === purpose);
        return money(
          sum(own.map(({ debit }) => debit)).minus(sum(own.map(({ credit }) => credit))),
        );
      };
      const balances = lines.map(({ purpose }) => [purpose, balanceOf(purpose)]);
      return Object.fromEntries(balances.filter(([, balance]) => balance !== '0.00'));
    },

    undo: async (batch) => office.approve(await office.reverse(batch)),
    replace: async ({ id }) => office.settled(await office.keyer.post(`/batches/${id}/replace`)),
    cancel: ({ id }) => office.supervisor.post(`/batches/${id}/cancel`, { reason: 'Not wanted' }),
    reject: (batch) => office.decide(office.reviewer, 'reject', batch, { comment: 'Not right' }),
    moveOn: ({ id }) => office.supervisor.post(`/batches/${id}/move-on`, { reason: 'Disputed' }),

    board: (period: string) => office.supervisor.get(`/periods/${period}`),
    close: (period: string) => office.supervisor.post(`/periods/${period}/close`),
    reopen: (period: string) =>
      office.supervisor.post(`/periods/${period}/reopen`, { reason: 'More has come' }),

    async verify(databaseUrl = office.product.databaseUrl) {
      const command = new RunningCommand(['verify'], { env: { DATABASE_URL: databaseUrl } });
      return { code: await command.exited, output: command.output };
    },
  };
}

/** Ends a spec file by checking all that its tests have posted. */
export function itLeavesASoundLedger(office: Office) {
  it('all of this leaves a ledger that verifies, with no note', async () => {
    const { code, output } = await booksOf(office).verify();

    expect(output.split('\n').filter((line) => line && !line.startsWith('ok'))).toEqual([]);
    expect(code).toBe(0);
  });
}
