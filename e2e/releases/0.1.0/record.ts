import { recordRelease } from '../support/record-release';
import { questionsFor } from './questions';
import { closeApril } from './story/close-april';
import { leaveWorkOpen } from './story/leave-work-open';
import { postMay } from './story/post-may';
import { postWrongly } from './story/post-wrongly';
import { setPasswords } from './story/set-passwords';
import { setUp } from './story/set-up';

async function story(office) {
  await setUp(office);
  const april = await closeApril(office);

  const batches = {
    ...april,
    ...(await postMay(office)),
    ...(await postWrongly(office)),
    ...(await leaveWorkOpen(office, april)),
  };

  return {
    people: await setPasswords(office),
    batches: Object.fromEntries(Object.entries(batches).map(([name, { id }]) => [name, id])),
  };
}

it('records 0.1.0', () => recordRelease('0.1.0', story, questionsFor));
