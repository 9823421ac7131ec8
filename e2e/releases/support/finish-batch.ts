import { eventually } from '../../api/support/eventually';
import type { Office } from '../../api/support/office';

/** Enough to submit, take two steps, and take them again if the figures move. */
const MOST_DECISIONS = 5;

/** Takes a batch that has all its input to the ledger, from whichever task it is at. */
export async function finishBatch(office: Office, batch: { id: string }) {
  let seen = await eventually(
    () => office.settled(batch),
    ({ status }) => status !== 'awaiting-input',
  );

  for (let decisions = 0; seen.task && decisions < MOST_DECISIONS; decisions++) {
    const approver = seen.task.roles.includes('reviewer') ? office.reviewer : office.supervisor;
    seen = await (seen.status === 'keying' ? office.submit(seen) : office.approve(seen, approver));
  }
  return seen;
}
