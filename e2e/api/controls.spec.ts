import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const markup = (percent: string) => ({ model: 'markup', percent });
const TWO_STEPS = [
  { role: 'reviewer', above: null },
  { role: 'supervisor', above: '5000' },
];

let adminReviewer;
beforeAll(async () => {
  adminReviewer = await office.hire('admin-reviewer', ['admin', 'reviewer']);
});

async function leasing() {
  const vendor = await newVendor(office);
  await vendor.service('LOCO');
  return { vendor, rule: await vendor.plan(markup('5')) };
}

describe('automatic approval', () => {
  /** March has posted with no person. */
  async function unattended() {
    const { vendor, rule } = await leasing();
    const type = await vendor.dropType({ autoApproveUnder: '3000' });
    const collect = async (month: number) => {
      await vendor.drop(`0${month}-hire.csv`, ['Service,Type,Amount', `LOCO,HIRE,40${month}.00`]);
      return vendor.collect(type, month);
    };

    const march = await collect(3);
    expect(march.status).toBe('finalised');
    return { vendor, rule, collect, march };
  }

  async function expectChangedTerms(batch, before: RegExp, after: RegExp) {
    expect(batch.status).toBe('review');
    expect(await books.problems(batch)).toEqual(['warning terms-changed']);
    expect((await books.problem(batch, 'terms-changed')).changes).toMatchObject([
      { before: expect.stringMatching(before), after: expect.stringMatching(after) },
    ]);
  }

  it('stops for a changed rate, though the last batch has since been reversed', async () => {
    const { vendor, collect, march } = await unattended();
    await vendor.replan(markup('60'));
    await books.undo(march);

    await expectChangedTerms(await collect(4), /5%/, /60%/);
  });

  it('stops for a deleted rule', async () => {
    const { rule, collect } = await unattended();
    await office.admin.call('DELETE', `/price-rules/${rule.id}`);

    await expectChangedTerms(await collect(4), /5%/, /cost|through/i);
  });

  it('stops for a new payer, and carries on once a person has approved that', async () => {
    const { vendor, collect } = await unattended();
    await vendor.changeService('LOCO', {
      allocations: [...vendor.shares({ METRO: '100' }), ...vendor.shares({ TRAMS: '100' }, 4)],
    });

    const april = await collect(4);
    await expectChangedTerms(april, /METRO/, /TRAMS/);
    await office.approve(april);
    expect((await collect(5)).status).toBe('finalised');
  });
});

describe('a limit', () => {
  it("does not net one customer's charge against another's credit", async () => {
    const vendor = await newVendor(office);
    await vendor.service('LOCO');
    await vendor.service('WAGON', { allocations: vendor.shares({ TRAMS: '100' }) });
    const type = await vendor.dropType({ autoApproveUnder: '250' });
    await vendor.drop('03-hire.csv', ['Service,Type,Amount', 'LOCO,HIRE,8000', 'WAGON,HIRE,-7960']);

    expect(await vendor.collect(type, 3)).toMatchObject({
      status: 'review',
      warnings: 0,
      totals: { revenue: '40.00' },
      amountAtStake: '15960.00',
    });
  });

  it('goes by the payable over one plus the tax rate, if that is more', async () => {
    const { vendor } = await leasing();
    const type = await vendor.manualType({ approvals: TWO_STEPS });
    const batch = await vendor.key(
      type,
      3,
      [line('LOCO', '100.00')],
      vendor.invoice('6600.00', '6500.00'),
    );

    expect(batch.amountAtStake).toBe('6000.00');
    expect((await office.approve(await office.submit(batch))).task).toMatchObject({
      step: 2,
      roles: ['supervisor'],
    });
  });
});

describe('whoever changes set-up', () => {
  async function inReview() {
    const { vendor } = await leasing();
    const type = await vendor.manualType({ approvals: TWO_STEPS });
    const invoice = vendor.invoice('22000.00', '2000.00');
    const batch = await office.submit(
      await vendor.key(type, 3, [line('LOCO', '20000.00')], invoice),
    );
    const dropStep = (person) =>
      person.change(`/batch-types/${type}`, { approvals: TWO_STEPS.slice(0, 1) });

    return { vendor, batch, dropStep };
  }

  const approvalBy = async (person, batch) =>
    (await office.attempt(person, 'approve', await office.settled(batch))).status;

  it("so as to move a batch's price may not approve it", async () => {
    const { vendor, batch } = await inReview();
    await vendor.replan(markup('45'), adminReviewer);

    expect(await approvalBy(adminReviewer, batch)).toBe(403);
    expect(await approvalBy(office.reviewer, batch)).toBe(200);
  });

  it('so as to move only who pays may not approve it', async () => {
    const { vendor, batch } = await inReview();
    await vendor.changeService(
      'LOCO',
      { allocations: vendor.shares({ TRAMS: '100' }) },
      adminReviewer,
    );

    expect(await approvalBy(adminReviewer, batch)).toBe(403);
  });

  it('in a way that moves nothing may still approve it', async () => {
    const { vendor, batch } = await inReview();
    await vendor.changeService('LOCO', { name: 'Shunter' }, adminReviewer);

    expect(await approvalBy(adminReviewer, batch)).toBe(200);
  });

  it('to drop the step after their own posts nothing, and may not approve again', async () => {
    const { batch, dropStep } = await inReview();
    await office.approve(batch, adminReviewer);
    await dropStep(adminReviewer);

    expect(await office.settled(batch)).toMatchObject({
      status: 'review',
      approvals: [{ approvedBy: null }],
    });
    expect(await approvalBy(adminReviewer, batch)).toBe(403);
  });

  it("to drop the step after someone else's has the batch reviewed again", async () => {
    const { batch, dropStep } = await inReview();
    await office.approve(batch);
    await dropStep(office.admin);

    expect(await office.settled(batch)).toMatchObject({ status: 'review', task: { step: 1 } });
    expect((await office.approve(batch)).status).toBe('finalised');
  });
});

describe('a batch type that a keyer adds', () => {
  it('takes the strictest steps that its supplier has', async () => {
    const { vendor } = await leasing();
    await vendor.manualType();
    await vendor.manualType({ approvals: TWO_STEPS });
    await vendor.manualType({ approvals: [TWO_STEPS[0], { role: 'supervisor', above: '90000' }] });

    const { code, approvals } = await office.keyer.post('/batch-types', {
      code: 'BY-KEYER',
      name: 'Extra hire',
      input: 'multi-manual',
      supplier: vendor.code,
    });
    const invoice = vendor.invoice('22000.00', '2000.00');
    const batch = await vendor.key(code, 3, [line('LOCO', '20000.00')], invoice);

    expect(approvals).toEqual(TWO_STEPS);
    expect((await office.approve(await office.submit(batch))).task.roles).toEqual(['supervisor']);
  });
});

itLeavesASoundLedger(office);
