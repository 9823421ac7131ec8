import {
  changesBetween,
  historyOf,
  invalidField,
  loadOrganisation,
  recordEvents,
  requireRevision,
} from '@preprocessor/billing';
import type { Organisation, OrganisationChange, PageQuery, Person } from '@preprocessor/contracts';
import { BatchRow, type Database, OrganisationRow, type Transaction } from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import { changingSetup } from './records/edit-record';

const SUBJECT = 'organisation';
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export const historyOfSettings = (db: Database, page: PageQuery) =>
  historyOf(db, { kind: SUBJECT, id: SUBJECT }, page, { descending: true });

export const changeSettings = (db: Database, actor: Person, change: OrganisationChange) =>
  changingSetup(db, (tx) => saveSettings(tx, actor, change));

export async function loadSettings(db: Database): Promise<Organisation> {
  const { name, timeZone, currency, businessDays, holidays, accounts, revision } =
    await loadOrganisation(db);
  return { name, timeZone, currency, businessDays, holidays, accounts, revision };
}

async function saveSettings(tx: Transaction, actor: Person, change: OrganisationChange) {
  const before = await loadSettings(tx);
  requireRevision('organisation', before.revision, change.revision);

  const after = { ...before, ...change, revision: before.revision + 1 };
  if (after.currency !== before.currency && (await tx.exists(BatchRow))) {
    throw invalidField(
      'currency',
      `The ledger is in ${before.currency}, and that cannot change once there are batches.`,
    );
  }

  await tx.update(OrganisationRow, { singleton: true }, after);
  await recordEvents(tx, actor, [
    {
      subjectKind: SUBJECT,
      subjectId: SUBJECT,
      revision: after.revision,
      action: 'changed',
      summary: "Changed the organisation's settings",
      changes: changesBetween(describe(before), describe(after)),
    },
  ]);
  return after;
}

const describe = ({
  name,
  timeZone,
  currency,
  businessDays,
  holidays,
  accounts,
}: Organisation) => ({
  Name: name,
  'Time zone': timeZone,
  Currency: currency,
  'Business days': DAYS.filter((_, index) => businessDays.includes(index + 1)).join(', '),
  Holidays: holidays.toSorted().map(dateName).join(', ') || null,
  ...Object.fromEntries(
    Object.entries(accounts).map(([use, code]) => [`Account for ${use}`, code]),
  ),
});
