import { booksOf, itLeavesASoundLedger } from './support/books';
import { useOffice } from './support/office';
import { line, newVendor } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

describe('a chain of replacements', () => {
  /** A posted invoice whose reversal waits for review. */
  async function beingReversed() {
    const vendor = await newVendor(office);
    await vendor.service('CRANE');
    const invoice = () => vendor.invoice('825.00', '75.00');
    const original = await office.finalise(
      await vendor.key(await vendor.manualType(), 3, [line('CRANE', '750.00')], invoice()),
    );

    return {
      original,
      march: vendor.month(3),
      reversal: await office.settled(await office.reverse(original)),
      // Under a new number, so that nothing but the chain ties it to the others.
      replace: async (batch) => office.key(await books.replace(batch), { invoice: invoice() }),
    };
  }

  it('cannot post its last link while the first stands', async () => {
    const { original, reversal, replace, march } = await beingReversed();
    const second = await replace(original);
    await books.cancel(second);
    const third = await replace(second);
    await books.reject(reversal);

    const refused = await office.attempt(office.keyer, 'submit', await office.read(third));
    expect(refused.body.code).toBe('has-errors');
    expect(await books.problem(third, 'original-stands')).toMatchObject({
      severity: 'error',
      overridable: false,
      otherBatch: { id: original.id },
    });
    expect(await books.owed(march)).toEqual({ METRO: '750.00 75.00' });
  });

  it('posts its last link once the first is reversed', async () => {
    const { original, reversal, replace, march } = await beingReversed();
    const second = await replace(original);
    await books.cancel(second);
    const third = await replace(second);
    await office.approve(reversal);
    await office.finalise(third);

    expect(await books.owed(march)).toEqual({ METRO: '750.00 75.00' });
  });

  it('cannot start a second branch while the first stands', async () => {
    const { original, reversal, replace, march } = await beingReversed();
    await office.approve(reversal);
    const cancelled = await replace(original);
    await books.cancel(cancelled);
    const posted = await office.finalise(await replace(cancelled));

    expect(await office.keyer.send('POST', `/batches/${original.id}/replace`)).toMatchObject({
      status: 409,
      body: {
        code: 'already-replaced',
        detail: `Batch ${posted.number} already replaces this one.`,
      },
    });
    expect(await books.owed(march)).toEqual({ METRO: '750.00 75.00' });
  });
});

describe('a file that still lies in the drop', () => {
  /** March's file was undone by people, and from then on batches may post with no person. */
  async function after(outcome: string) {
    const vendor = await newVendor(office);
    await vendor.service('CRANE');
    const type = await vendor.dropType({}, { pattern: '*.csv' });
    await vendor.drop('first.csv', ['Service,Type,Amount', 'CRANE,HIRE,750.00']);

    const march = await vendor.collect(type, 3);
    await (outcome === 'rejected' ? books.reject(march) : books.undo(await office.approve(march)));

    await office.admin.change(`/batch-types/${type}`, { autoApproveUnder: '2000' });
    return { vendor, type };
  }

  it('is not taken for the next month once it is reversed', async () => {
    const { vendor, type } = await after('reversed');
    await vendor.drop('second.csv', ['Service,Type,Amount', 'CRANE,HIRE,130.00']);

    expect(await vendor.collect(type, 4)).toMatchObject({
      files: [{ name: 'second.csv' }],
      totals: { revenue: '130.00' },
    });
  });

  it.each([
    ['reversed', 'its own', 3],
    ['rejected', 'its own', 3],
    ['rejected', 'another', 4],
  ])('is taken again once %s, for %s month, and goes to a person', async (outcome, _, month) => {
    const { vendor, type } = await after(outcome);
    const again = await vendor.collect(type, month);

    expect(again).toMatchObject({ status: 'review', files: [{ name: 'first.csv' }] });
    expect(await books.problems(again)).toEqual(['warning input-undone']);
  });
});

itLeavesASoundLedger(office);
