import { fieldsToKey } from '../batch/fields-to-key';
import type { Check } from './check';

export const keyedFields: Check = ({ batch, type, currency, ledgerCurrency }) =>
  fieldsToKey(type, currency, ledgerCurrency)
    .filter(({ key, required }) => required && !Object.hasOwn(batch.fields, key))
    .map(({ key, label }) => ({
      severity: 'error',
      code: 'field-missing',
      key,
      message: `${label} has not been keyed.`,
      field: `fields.${key}`,
    }));
