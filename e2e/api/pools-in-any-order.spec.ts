import { RunningCommand } from '@preprocessor/test-rig';
import fc from 'fast-check';
import { newCarrier } from './support/carrier';
import { useOffice } from './support/office';

const office = useOffice();

const SERVICES = { A: { METRO: '100' }, B: { METRO: '50', TRAMS: '50' }, C: { TRAMS: '100' } };

// Each price is worked out here in whole cents from tenths of a unit, apart from the product.
const PLANS = [
  {
    plan: {
      model: 'graduated',
      minimum: '12',
      bands: [
        { upTo: '5', flatFee: '10' },
        { upTo: '20', unitPrice: '2.50' },
        { upTo: null, unitPrice: '1.20' },
      ],
    },
    cents: (tenths) =>
      Math.max(
        1200,
        1000 + 25 * Math.max(0, Math.min(tenths, 200) - 50) + 12 * Math.max(0, tenths - 200),
      ),
  },
  {
    plan: {
      model: 'volume',
      bands: [
        { upTo: '10', unitPrice: '3.10' },
        { upTo: null, unitPrice: '0.70', flatFee: '0.01' },
      ],
    },
    cents: (tenths) => (tenths <= 100 ? 31 * tenths : 7 * tenths + 1),
  },
  {
    plan: { model: 'package', included: '2', packageSize: '4', packagePrice: '3.33' },
    cents: (tenths) => 333 * Math.ceil(Math.max(0, tenths - 20) / 40),
  },
];

const lines = fc.array(fc.record({ service: fc.constantFrom('A', 'B', 'C'), units: fc.nat(14) }), {
  minLength: 1,
  maxLength: 3,
});
const moves = fc.array(fc.record({ lines, round: fc.nat(1), reversed: fc.boolean() }), {
  minLength: 4,
  maxLength: 5,
});

/** Approves them all at once, and again wherever another's posting sent one back. */
async function approveTogether(batches) {
  for (let waiting = batches; waiting.length > 0;) {
    const decided = await Promise.all(waiting.map((batch) => office.approve(batch)));
    waiting = decided.filter(({ status }) => status !== 'finalised');
  }
}

async function play(carrier, plays) {
  const batches = await Promise.all(
    plays.map(async (move, n) => {
      const rows = move.lines.map(
        ({ service, units }) => `${service},05/11/2026,DATA,${units},GB,0.0${n}`,
      );
      return { ...move, batch: await office.submit(await carrier.upload(rows)) };
    }),
  );
  const inRound = (round) => batches.filter((move) => move.round === round);
  const reversalsOf = (round) =>
    Promise.all(
      inRound(round)
        .filter(({ reversed }) => reversed)
        .map(({ batch }) => office.reverse(batch)),
    );

  await approveTogether(inRound(0).map(({ batch }) => batch));
  await approveTogether([...(await reversalsOf(0)), ...inRound(1).map(({ batch }) => batch)]);
  await approveTogether(await reversalsOf(1));
}

function expectedPools(plays, pool, cents) {
  const tenths = {};
  for (const { service, units } of plays.flatMap((move) => (move.reversed ? [] : move.lines))) {
    const parts = pool === 'service' ? { [service]: '100' } : SERVICES[service];
    for (const [owner, percent] of Object.entries(parts))
      tenths[owner] = (tenths[owner] ?? 0) + (units * Number(percent)) / 10;
  }
  return Object.fromEntries(
    Object.entries(tenths)
      .map(([owner, usage]) => [owner, cents(usage)])
      .filter(([, price]) => price !== 0),
  );
}

async function postedPools({ code }, pool) {
  const rows = await office.sql(
    `SELECT ${pool} AS owner, (sum(revenue) * 100)::int AS cents FROM ledger_entry
     WHERE service_type = $1 GROUP BY 1 HAVING sum(revenue) <> 0`,
    [code],
  );
  return Object.fromEntries(rows.map(({ owner, cents }) => [owner, cents]));
}

async function verify() {
  let output = '';
  const command = new RunningCommand(['verify'], {
    env: { DATABASE_URL: office.product.databaseUrl },
    onLine: (line) => (output += `${line}\n`),
  });
  return { code: await command.exited, output };
}

describe.each(['service', 'customer'])('pools by %s', (pool) => {
  it.each(PLANS)(
    'post the price of their usage in any order of batches and reversals: $plan.model',
    ({ plan, cents }) =>
      fc.assert(
        fc.asyncProperty(moves, async (plays) => {
          const carrier = await newCarrier(office, {
            plan: { ...plan, unit: 'GB', pool },
            services: SERVICES,
          });
          await play(carrier, plays);

          expect(await postedPools(carrier, pool)).toEqual(expectedPools(plays, pool, cents));
        }),
        { seed: 2026 + pool.length + plan.model.length, numRuns: 2, endOnFailure: true },
      ),
  );
});

describe('preprocessor verify', () => {
  it('passes a sound ledger, and catches one that was tampered with', async () => {
    const batch = await office.finalise(
      await (await newCarrier(office)).upload(['A,05/11/2026,DATA,7,GB,1']),
    );
    expect(await verify()).toMatchObject({ code: 0 });

    await office.sql(`ALTER TABLE ledger_entry DISABLE TRIGGER append_only;
                      UPDATE ledger_entry SET revenue = 15.01 WHERE batch_id = '${batch.id}'`);
    const { code, output } = await verify();

    expect(code).toBe(1);
    expect(output).toContain('service A has posted 15.01, and its usage is priced at 15.00.');
    expect(output).toContain(
      `Batch ${batch.number} was approved with revenue of 15.00, and its entries add up to 15.01.`,
    );
  });
});
