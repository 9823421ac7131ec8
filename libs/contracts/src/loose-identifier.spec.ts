import { looseIdentifier } from './loose-identifier';

it.each([
  ['AB-12/3', 'AB123'],
  [' ab 123 ', 'AB123'],
  ['(02) 5550\u00A01234', '0255501234'],
  ['link_7\u2013b', 'LINK7B'],
  ['café 2', 'CAFÉ2'],
  ['東京-1', '東京1'],
  ['--', ''],
])('gives %j the loose key %j', (text, key) => {
  expect(looseIdentifier(text)).toBe(key);
});
