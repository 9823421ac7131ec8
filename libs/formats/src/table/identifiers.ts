import type { TableFormat } from '@preprocessor/contracts';

type Rules = NonNullable<TableFormat['identifiers']>;

/** Nine digits are a mobile or a landline, after +61 or after Excel has dropped the zero. */
const AUSTRALIAN_PHONE = /^(?:(?:\+|00|0011)?61)?0?([23478]\d{8})$/;
const AUSTRALIAN_INBOUND = /^(?:\+?61)?(1[38]00\d{6})$/;

function nationalNumber(identifier: string): string {
  const digits = identifier.replace(/[\s().-]/g, '');
  const subscriber = AUSTRALIAN_PHONE.exec(digits)?.[1];
  return subscriber ? `0${subscriber}` : (AUSTRALIAN_INBOUND.exec(digits)?.[1] ?? identifier);
}

export function normaliseIdentifier(identifier: string, rules: Rules): string {
  let text = identifier;

  if (rules.removeSpaces) text = text.replace(/\s/g, '');
  if (rules.upperCase) text = text.toUpperCase();
  if (rules.australianPhone) text = nationalNumber(text);
  if (rules.padTo !== undefined && /^\d+$/.test(text)) text = text.padStart(rules.padTo, '0');

  return text;
}
