import { EXCHANGE_RATE, type FieldDefinition } from '@preprocessor/contracts';
import type { BatchTypeRow } from '@preprocessor/database';

/** The batch type's fields, and an exchange rate wherever the batch is in another currency. */
export function fieldsToKey(
  type: BatchTypeRow,
  currency: string,
  ledgerCurrency: string,
): FieldDefinition[] {
  if (currency === ledgerCurrency) return type.fields;

  const label = `Exchange rate (${ledgerCurrency} per ${currency})`;
  return [
    { key: EXCHANGE_RATE, label, type: 'decimal', required: true, choices: [] },
    ...type.fields.filter(({ key }) => key !== EXCHANGE_RATE),
  ];
}
