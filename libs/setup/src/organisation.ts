import { isDeepStrictEqual } from 'node:util';
import {
  changesBetween,
  followSetupChange,
  historyOf,
  invalidField,
  loadOrganisation,
  lockSetup,
  recordEvents,
  requireRevision,
} from '@preprocessor/billing';
import type { Organisation, OrganisationChange, PageQuery, Person } from '@preprocessor/contracts';
import {
  BatchRow,
  type Database,
  OrganisationRow,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { dateName, periodName } from '@preprocessor/pricing';
import { changingSetup } from './records/edit-record';

const SUBJECT = 'organisation';
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export const historyOfSettings = (db: Database, page: PageQuery) =>
  historyOf(db, { kind: SUBJECT, id: SUBJECT }, page, { descending: true });

export const changeSettings = (db: Database, actor: Person, change: OrganisationChange) =>
  changingSetup(db, (tx) => saveSettings(tx, actor, change));

export async function loadSettings(db: Database): Promise<Organisation> {
  const {
    name,
    timeZone,
    currency,
    businessDays,
    holidays,
    accounts,
    taxName,
    taxRates,
    revision,
  } = await loadOrganisation(db);
  return {
    name,
    timeZone,
    currency,
    businessDays,
    holidays,
    accounts,
    taxName,
    taxRates,
    revision,
  };
}

async function saveSettings(tx: Transaction, actor: Person, change: OrganisationChange) {
  const before = await loadSettings(tx);
  requireRevision('organisation', before.revision, change.revision);

  const after = {
    ...before,
    ...change,
    accounts: { ...before.accounts, ...change.accounts },
    revision: before.revision + 1,
  };
  if (after.currency !== before.currency) await lockSetup(tx);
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
  if (!isDeepStrictEqual([before.taxName, before.taxRates], [after.taxName, after.taxRates])) {
    await followSetupChange(
      tx,
      { batches: sql`TRUE` },
      `${actor.name} changed the tax settings`,
      actor,
    );
  }

  return after;
}

const describe = ({
  name,
  timeZone,
  currency,
  businessDays,
  holidays,
  accounts,
  taxName,
  taxRates,
}: Organisation) => ({
  Name: name,
  'Time zone': timeZone,
  Currency: currency,
  'Tax name': taxName,
  ...Object.fromEntries(
    taxRates.map(({ from, percent }) => [`Tax from ${periodName(from)}`, `${percent}%`]),
  ),
  'Business days': DAYS.filter((_, index) => businessDays.includes(index + 1)).join(', '),
  Holidays: holidays.toSorted().map(dateName).join(', ') || null,
  ...Object.fromEntries(
    Object.entries(accounts).map(([use, code]) => [`Account for ${use}`, code]),
  ),
});
