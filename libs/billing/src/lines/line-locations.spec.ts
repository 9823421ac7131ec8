import { LineLocations } from './line-locations';

it('lists the lines of each sum in order, a million at a time', () => {
  const locations = new LineLocations();
  for (let line = 1; line <= 1_000_002; line++)
    locations.add([2, 1_000_000, 1_000_002].includes(line) ? 7 : 0);

  const listed = [...locations.list()];

  expect(listed.map(({ sumIndex, block, ordinals }) => [sumIndex, block, ordinals.length])).toEqual(
    [
      [0, 0, 999_998],
      [7, 0, 2],
      [0, 1, 1],
      [7, 1, 1],
    ],
  );
  expect(
    listed.filter(({ sumIndex }) => sumIndex === 7).flatMap(({ ordinals }) => [...ordinals]),
  ).toEqual([2, 1_000_000, 1_000_002]);
});
