import type { BuiltInFormatName, FormatDefinition } from '@preprocessor/contracts';
import { cloudFormats } from './cloud-formats';

const telstraRecord = (type: string) => [{ column: 1, equals: type }];

export const builtInFormats: Record<
  BuiltInFormatName,
  { name: string; definition: FormatDefinition }
> = {
  'telstra-obs': {
    name: 'Telstra Online Billing Service',
    definition: {
      kind: 'table',
      header: false,
      // The other record types itemise what the service summaries total.
      where: telstraRecord('DS'),
      columns: { service: 7, date: 3, chargeType: 21, description: 12, amount: 32, tax: 33 },
      identifiers: { australianPhone: true },
      invoice: {
        number: { column: 4 },
        date: { column: 3 },
        indicativeTotal: { where: telstraRecord('DH'), column: 16 },
      },
    },
  },

  asterisk: {
    name: 'Asterisk call records',
    definition: {
      kind: 'table',
      header: false,
      columns: { service: 2, date: 10, description: 3, quantity: 14 },
      chargeType: 'CALL',
      unit: 's',
    },
  },

  nem: { name: 'NEM12 and NEM13 meter data', definition: { kind: 'nem' } },

  ubl: { name: 'Peppol (UBL) or CII invoice or credit note', definition: { kind: 'ubl' } },

  ...cloudFormats,
};
