import fc from 'fast-check';
import { SHARINGS } from '../cast';
import { dayOf } from '../model/months';
import { move } from '../model/moves';
import type { Share } from '../model/state';
import { anyDay, event, monthOf, monthsAgo, tell, weighted, type Office } from './event';
import { changeEnd, payersText, services } from './set-up';

export const anyShares = fc.constantFrom(...SHARINGS);

export async function moveService(office: Office, service: string, on: string, shares: Share[]) {
  tell(office, `On ${on}, ${service} moves to ${payersText(shares)}`);
  await office.product.moveService(service, on, shares);
  move(office.model, service, on, shares);
}

export const changeHands = event({
  name: 'a service is moved',
  weight: 4,
  details: { ago: monthsAgo, day: anyDay, shares: anyShares },
  subjects: services,

  run: (office, service, { ago, day, shares }) =>
    moveService(office, service, dayOf(monthOf(office.model, ago), day), shares),
});

export const giveOutAgain = event({
  name: 'a service that ended is given out again',
  weight: 2,
  details: {
    ago: weighted([2, 0], [1, 1], [2, 2]),
    ended: fc.constantFrom(1, 9, 14),
    day: fc.constantFrom(15, 16, 29),
    shares: anyShares,
  },
  subjects: services,

  async run(office, service, { ago, ended, day, shares }) {
    const { model } = office;

    if (!model.setUp.services[service].activeTo)
      await changeEnd(office, service, dayOf(monthOf(model, ago), ended));
    await moveService(office, service, dayOf(monthOf(model, 0), day), shares);
  },
});
