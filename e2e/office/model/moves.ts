import { inForce } from './months';
import type { Model, Share } from './state';

/** Gives a service to new holders from a day. One that had ended by then is connected again. */
export function move(model: Model, identifier: string, on: string, shares: Share[]) {
  const service = model.setUp.services[identifier];
  const kept = service.allocations.filter(({ from }) => from !== on);

  // A move that is recorded late still ends where the service was later disconnected.
  const disconnected = inForce(service.allocations, on)[0]?.until;
  const until = disconnected >= on ? disconnected : undefined;

  service.allocations = [...kept, ...shares.map((share) => ({ from: on, until, ...share }))];
  if (service.activeTo < on) reconnect(model, identifier, on);
}

/** Nobody has the days between, and its recurring stored charges stay ended. */
function reconnect({ setUp }: Model, identifier: string, on: string) {
  const service = setUp.services[identifier];
  const ended = service.activeTo;
  const last = inForce(service.allocations, ended);

  service.activeTo = undefined;
  service.allocations = service.allocations
    .filter(({ from }) => from <= ended || from >= on)
    .map((it) => (last.includes(it) ? { ...it, until: it.until ?? ended } : it));

  for (const charge of Object.values(setUp.stored)) {
    const wasRunning = charge.prices[0].from <= ended && !(charge.ends <= ended);
    if (charge.service === identifier && charge.recurring && wasRunning) charge.ends = ended;
  }
}
