import type { HistoryEvent } from '@preprocessor/contracts';
import { formatDuration } from '../../shared/display/duration';

/** The actions that move a batch to its next stage. Edits, comments and reminders do not. */
const STEPS = [
  'started',
  'uploaded',
  'collected',
  'pulled',
  'imported',
  'submitted',
  'priced',
  'approved',
  'approved-automatically',
  'returned',
  'sent-back',
  'rejected',
  'cancelled',
  'failed',
  'retried',
  'finalised',
];

/** Gives each step the time since the step before it, where that is a second or more. */
export function withWaits<Event extends Pick<HistoryEvent, 'action' | 'at'>>(
  events: Event[],
): (Event & { waited?: string })[] {
  let since: number | undefined;

  return events.map((event) => {
    if (!STEPS.includes(event.action)) return event;

    const at = Date.parse(event.at);
    const wait = at - (since ?? at);
    since = at;
    return wait < 1000 ? event : { ...event, waited: formatDuration(wait) };
  });
}
