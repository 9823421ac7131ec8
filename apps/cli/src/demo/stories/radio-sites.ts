import { query, sql, withDatabase } from '@preprocessor/database';
import { randomBytes } from 'node:crypto';
import { allocated, monthly, type Story } from '../story';

const TALKGROUPS: [identifier: string, name: string, customer: string][] = [
  ['TG-101', 'Train control talkgroup', 'METRO'],
  ['TG-102', 'Track crews talkgroup', 'METRO'],
  ['TG-201', 'Coach dispatch talkgroup', 'REGIONAL'],
  ['TG-301', 'Tram control talkgroup', 'TRAMS'],
];

/** Stands for another system's database: a schema of its own, and an account that can read only that. */
async function createRadioDatabase(databaseUrl: string) {
  const [user, secret] = [
    `demo_radio_${randomBytes(4).toString('hex')}`,
    randomBytes(18).toString('hex'),
  ];

  await withDatabase(databaseUrl, (db) =>
    db.query(`
      CREATE SCHEMA IF NOT EXISTS radio;
      CREATE TABLE IF NOT EXISTS radio.airtime AS
        SELECT talkgroup, day::date, 1800 + abs(hashtext(talkgroup || day)) % 5400 AS seconds
        FROM unnest('{${TALKGROUPS.map(([identifier]) => identifier).join()}}'::text[]) AS talkgroup,
             generate_series(current_date - 200, current_date + 730, '1 day') AS day;
      CREATE ROLE ${user} LOGIN PASSWORD '${secret}';
      GRANT USAGE ON SCHEMA radio TO ${user};
      GRANT SELECT ON radio.airtime TO ${user}`),
  );

  return { secret, server: { ...addressOf(databaseUrl), user, tls: 'off' as const } };
}

function addressOf(databaseUrl: string) {
  const { hostname: host, port, pathname } = new URL(databaseUrl);
  return { host, port: Number(port || 5432), database: pathname.slice(1) };
}

/**
 * The embedded Postgres has a new port at each start, and the sources that use the demo's account
 * must follow it before any worker pulls from them.
 */
export async function followRadioDatabase(databaseUrl: string): Promise<void> {
  const { host, port } = addressOf(databaseUrl);

  await withDatabase(databaseUrl, (db) =>
    query(
      db,
      sql`UPDATE batch_type SET source = source || jsonb_build_object('port', ${port}::integer)
          WHERE source ->> 'host' = ${host} AND starts_with(source ->> 'user', 'demo_radio_')`,
    ),
  );
}

/** Our own service, pulled from a database and priced on a pool that each customer shares. */
export const radioSites: Story = {
  batchType: 'RADIO-AIRTIME',
  leftWith: 'ledger',

  async setUp({ staff: { admin }, since, databaseUrl }) {
    const bands = [
      { upTo: '40', unitPrice: '48' },
      { upTo: null, unitPrice: '31.50' },
    ];
    const select = [
      "SELECT talkgroup AS service, day AS date, 'AIRTIME' AS charge_type,",
      "       seconds AS quantity, 's' AS unit",
      'FROM radio.airtime',
      'WHERE day BETWEEN $1 AND $2',
      'ORDER BY day, talkgroup',
    ].join('\n');
    const { secret, server } = await createRadioDatabase(databaseUrl);

    await admin.add('/service-types', {
      code: 'RADIO',
      name: 'Radio talkgroup',
      taxCode: 'GST',
      revenueAccount: '4310',
    });
    await admin.add('/rate-plans', {
      code: 'AIRTIME',
      name: 'Radio airtime',
      versions: [{ from: since, model: 'graduated', unit: 'h', pool: 'customer', bands }],
    });
    await admin.add('/price-rules', {
      serviceType: 'RADIO',
      chargeType: 'AIRTIME',
      ratePlan: 'AIRTIME',
    });
    await admin.add(
      '/services',
      ...TALKGROUPS.map(([identifier, name, customer]) => ({
        identifier,
        name,
        serviceType: 'RADIO',
        ...allocated(since, { [customer]: '100' }),
      })),
    );
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Radio airtime',
      input: 'automatic-database',
      secret,
      ...monthly(since, 3),
      source: { kind: 'postgres', ...server, query: select },
      schedule: { day: 1, time: '06:00' },
      autoApproveUnder: '10000',
    });
  },

  deliveryFor: () => ({}),
};
