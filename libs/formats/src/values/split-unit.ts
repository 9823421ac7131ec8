const UNITS = [
  ...['B', 'KB', 'MB', 'GB', 'TB', 'KiB', 'MiB', 'GiB', 'TiB', 'bytes'],
  ...['Wh', 'kWh', 'MWh', 'MJ', 'GJ', 'L', 'kL', 'km', 'kg'],
  ...['SMS', 'MMS', 'call', 'calls', 'day', 'days', 'page', 'pages'],
];
const BY_KEY = new Map(UNITS.map((unit) => [unit.toLowerCase(), unit]));

/** A unit as it is usually spelt, if the word is one. */
export const unitNamed = (word: string) => BY_KEY.get(word.toLowerCase());

/** A quantity such as `1.5 GB`, taken apart. */
export function splitUnit(text: string): { figure: string; unit: string } | null {
  const [, figure, word = ''] = /^(.*\d) ?([A-Za-z]{1,5})$/.exec(text) ?? [];
  const unit = unitNamed(word);

  return figure !== undefined && unit ? { figure, unit } : null;
}
