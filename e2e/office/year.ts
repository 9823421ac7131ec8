import fc from 'fast-check';
import { EVENTS } from './events';
import type { Happening } from './events/event';

const EVENTS_A_MONTH = 6;

/** How many simpler forms of one event are tried. */
const SIMPLER_FORMS = 8;

const anyEvent = fc.oneof(...EVENTS);

interface Drawn {
  month: number;
  drawn: fc.Value<(month: number) => Happening>;
}

/**
 * Twelve months of commands. `fc.commands` would give a list of any length, and simplify early
 * commands before it drops late ones. Here every year is whole, and each command keeps its month.
 */
class Year extends fc.Arbitrary<Happening[]> {
  generate(random: fc.Random) {
    return valueOf(
      Array.from({ length: 12 * EVENTS_A_MONTH }, (_, index) => ({
        month: Math.floor(index / EVENTS_A_MONTH) + 1,
        drawn: anyEvent.generate(random, undefined),
      })),
    );
  }

  canShrinkWithoutContext = (value: unknown): value is Happening[] => Array.isArray(value) && false;

  shrink(tried: Happening[], { events, size = Infinity, at = 0 }) {
    const happened = events.filter((_, index) => tried[index].happened);
    return new fc.Stream(smallerThan(happened, size, at));
  }
}

const valueOf = (events: Drawn[], progress = {}) =>
  new fc.Value(
    events.map(({ month, drawn }) => drawn.value(month)),
    { events, ...progress },
  );

/** Drops ever shorter runs of events, and then simplifies each. It resumes at `size` and `at`. */
function* smallerThan(events: Drawn[], size: number, at: number) {
  const half = Math.ceil(events.length / 2);

  for (size = Math.min(size, half); size > 0; size = Math.floor(size / 2), at = 0) {
    for (; at < events.length; at += size) yield valueOf(events.toSpliced(at, size), { size, at });
  }

  for (; at < events.length; at++) {
    const { month, drawn } = events[at];
    for (const simpler of anyEvent.shrink(drawn.value, drawn.context).take(SIMPLER_FORMS))
      yield valueOf(events.with(at, { month, drawn: simpler }), { size: 0, at });
  }

  // An event that others once needed may be needed no longer.
  for (const index of events.keys())
    yield valueOf(events.toSpliced(index, 1), { size: 0, at: events.length });
}

export const year = new Year();
