import { allocationOn, found, invalidField, requireRevision } from '@preprocessor/billing';
import {
  type Allocation,
  type Person,
  type Service,
  type ServiceMove,
  startOf,
} from '@preprocessor/contracts';
import { Database, query, sql, type Transaction } from '@preprocessor/database';
import { dateName, periodOf, sum } from '@preprocessor/pricing';
import { changingSetup } from '../records/edit-record';
import { findRecord, findRecords, inputFrom } from '../records/read-records';
import { saveRecords } from '../records/save-records';
import { storedCharges } from '../stored-charges/stored-charges';
import { services } from './services';

/** Gives a service to new holders from a day. One that had ended by then is connected again. */
export const moveService = (
  db: Database,
  actor: Person,
  id: string,
  { revision, on, to }: ServiceMove,
): Promise<Service> =>
  changingSetup(db, async (tx) => {
    const current = await findRecord(tx, services, id);
    const { identifier, activeFrom, activeTo } = current;

    requireRevision(services.noun, current.revision, revision);
    if (on < activeFrom)
      throw invalidField(
        'on',
        `${identifier} starts on ${dateName(activeFrom)}, so it cannot move before that.`,
      );

    const total = sum(to.map(({ percent }) => percent));
    if (!total.eq('100'))
      throw invalidField('to', `The shares add up to ${total.toFixed()}%, not 100%.`);

    const ended = activeTo !== null && activeTo < on ? activeTo : null;
    const others = current.allocations.filter((each) => startOf(each) !== on);
    // A move that is recorded late still ends where the service was later disconnected.
    const [{ until } = { until: null }] = allocationOn(current.allocations, on);
    const allocations = [
      ...(ended ? endedOn(others, ended, on) : others),
      ...to.map((holder) => ({
        ...holder,
        from: periodOf(on),
        fromDay: Number(on.slice(8)),
        until: until && until >= on ? until : null,
      })),
    ];

    if (ended) await endStoredCharges(tx, actor, id, ended);

    const input = inputFrom(services, current, { allocations, activeTo: ended ? null : activeTo });
    const [moved] = await saveRecords(tx, actor, services, [{ input, current }]);

    return found(moved, services.noun);
  });

/** The last holders keep the day on which it ended, and nobody has it from then until the move. */
function endedOn(allocations: Allocation[], ended: string, on: string): Allocation[] {
  const last = allocationOn(allocations, ended);

  return allocations
    .filter((each) => startOf(each) <= ended || startOf(each) > on)
    .map((each) => (last.includes(each) ? { ...each, until: each.until ?? ended } : each));
}

/** They stopped with the service, and would otherwise be caught up for the months between. */
async function endStoredCharges(tx: Transaction, actor: Person, serviceId: string, ends: string) {
  const running = await query<{ code: string }>(
    tx,
    sql`SELECT code FROM stored_charge
        WHERE service_id = ${serviceId} AND recurring AND coalesce(ends > ${ends}, true)
          AND (prices -> 0 ->> 'from')::date <= ${ends}`,
  );
  if (running.length === 0) return;

  const records = await findRecords(
    tx,
    storedCharges,
    running.map(({ code }) => code),
  );
  const drafts = [...records.values()].map((current) => ({
    current,
    input: inputFrom(storedCharges, current, { ends }),
  }));

  await saveRecords(tx, actor, storedCharges, drafts);
}
