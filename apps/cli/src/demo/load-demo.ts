import { dateIn, loadOrganisation } from '@preprocessor/billing';
import {
  json,
  OrganisationRow,
  query,
  queryOne,
  sql,
  withDatabase,
  type Database,
} from '@preprocessor/database';
import { addMonths, periodName, periodOf } from '@preprocessor/pricing';
import { randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { DemoUser } from './demo-user';
import { BILLING_LAYOUT, EXPORT_LAYOUTS } from './export-layouts';
import { runMonth } from './run-month';
import { STORIES } from './stories';
import type { Setting, Staff } from './story';

const MONTHS_FINALISED = 4;

const CUSTOMERS = [
  {
    code: 'METRO',
    name: 'Yarrow Metro Rail',
    contacts: ['accounts@metro.example.com', 'telecoms@metro.example.com'],
  },
  { code: 'REGIONAL', name: 'Tableland Coaches', contacts: ['accounts@coaches.example.com'] },
  {
    code: 'TRAMS',
    name: 'Bayline Trams',
    contacts: ['payables@trams.example.com'],
    paymentDays: 14,
  },
];

export interface DemoOptions {
  url: string;
  databaseUrl: string;
  fileDropRoot: string;
  report: (message: string) => void;
}

/** Loads made-up companies through the API and the workflows. If cut off, it carries on next time. */
export function loadDemo({ url, report, ...places }: DemoOptions): Promise<void> {
  return withDatabase(places.databaseUrl, async (db) => {
    // The samples go in last, so they mark a demo that is whole.
    if ((await query(db, sql`SELECT FROM sample_file`)).length > 0) return;

    report('Loading the demo: set-up...');
    await db.update(OrganisationRow, { singleton: true }, { name: 'Ironbark Networks' });

    const month = await monthBeforeFirstStart(db);
    const since = addMonths(month, -MONTHS_FINALISED);
    const setting: Setting = { staff: await hireStaff(url), since, month, ...places };

    await setting.staff.admin.add('/customers', ...CUSTOMERS);
    await setting.staff.admin.add('/export-layouts', ...EXPORT_LAYOUTS);
    await deliverExportsToFolder(setting);
    for (const story of STORIES) await story.setUp(setting);

    for (let period = since; period <= month; period = addMonths(period, 1)) {
      report(`Loading the demo: ${periodName(period)}...`);
      await Promise.all(STORIES.map((story) => runMonth(story, period, setting)));
      if (period < month) await closeMonth(setting, period);
    }

    for (const story of STORIES) await story.afterLastMonth?.(setting);
    await storeSamples(db, month);
  });
}

async function deliverExportsToFolder({ staff: { admin }, fileDropRoot }: Setting) {
  const folder = 'billing-system';
  await mkdir(join(fileDropRoot, folder), { recursive: true });
  await admin.ensure('stale-revision', 'PUT /export-destination', {
    body: { destination: { kind: 'folder', folder }, revision: 0 },
  });
}

async function closeMonth({ staff: { supervisor } }: Setting, period: string) {
  await supervisor.ensure('nothing-to-export', 'POST /exports', {
    body: { periods: [period], layout: BILLING_LAYOUT },
  });
  await supervisor.ensure('period-closed', 'POST /periods/:period/close', { params: { period } });
}

async function monthBeforeFirstStart(db: Database): Promise<string> {
  const { timeZone } = await loadOrganisation(db);
  const { at } = await queryOne<{ at: Date }>(db, sql`SELECT min(at) AS at FROM audit_event`);
  return addMonths(periodOf(dateIn(timeZone, at)), -1);
}

async function hireStaff(url: string): Promise<Staff> {
  const admin = await DemoUser.signIn(url, 'admin');

  const hire = async (role: keyof Staff, name: string) => {
    await admin.add('/users', { username: role, name, roles: [role], password: randomUUID() });
    return DemoUser.signIn(url, role);
  };

  return {
    admin,
    keyer: await hire('keyer', 'Keyer'),
    reviewer: await hire('reviewer', 'Reviewer'),
    supervisor: await hire('supervisor', 'Supervisor'),
  };
}

function storeSamples(db: Database, month: string) {
  const samples = STORIES.flatMap((story) => story.samples?.(month) ?? []);

  return query(
    db,
    sql`INSERT INTO sample_file (name, content, details)
        SELECT sample ->> 'name', sample ->> 'content', sample - 'content'
        FROM jsonb_array_elements(${json(samples)}) AS sample`,
  );
}
