import { Controller, Get, Patch } from '@nestjs/common';
import {
  changesBetween,
  invalidField,
  loadOrganisation,
  recordEvents,
  requireRevision,
} from '@preprocessor/billing';
import {
  historyEventSchema,
  organisationChangeSchema,
  organisationSchema,
  pageOf,
  pageQuerySchema,
  type Organisation,
  type OrganisationChange,
  type PageQuery,
  type Person,
} from '@preprocessor/contracts';
import { BatchRow, Database, OrganisationRow } from '@preprocessor/database';
import { dateName } from '@preprocessor/pricing';
import { historyOf } from '../audit/history';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, JsonBody, QueryString } from '../http/contract';
import { changingSetup } from './edit-record';

const SUBJECT = 'organisation';
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

@Controller('organisation')
export class OrganisationController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("The organisation's settings", organisationSchema)
  read() {
    return settingsIn(this.db);
  }

  @Patch()
  @Roles('admin')
  @Answers("Change the organisation's settings", organisationSchema)
  change(@Caller() caller: Person, @JsonBody(organisationChangeSchema) change: OrganisationChange) {
    return changingSetup(this.db, (tx) => changeSettings(tx, caller, change));
  }

  @Get('history')
  @AnyRole()
  @Answers("The changes to the organisation's settings", pageOf(historyEventSchema))
  history(@QueryString(pageQuerySchema) page: PageQuery) {
    return historyOf(this.db, { kind: SUBJECT, id: SUBJECT }, page, { descending: true });
  }
}

async function settingsIn(db: Database): Promise<Organisation> {
  const { name, timeZone, currency, businessDays, holidays, accounts, revision } =
    await loadOrganisation(db);
  return { name, timeZone, currency, businessDays, holidays, accounts, revision };
}

async function changeSettings(tx: Database, actor: Person, change: OrganisationChange) {
  const before = await settingsIn(tx);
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
