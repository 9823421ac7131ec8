import { type RecordAt, recordRequests, type RecordRequests } from '../../core/record-requests';

export interface Records extends Omit<
  RecordAt,
  'price-rules' | 'contract-rates' | 'export-layouts' | 'users'
> {
  'service-identifiers': RecordAt['services'];
  usernames: RecordAt['users'];
}
export type RecordKind = keyof Records;

export interface RecordSource<Item> {
  requests: RecordRequests<Item>;
  /** Whether the value is shown as it is. Otherwise it is a key, whose record gives the label. */
  literal?: boolean;
  value: (record: Item) => string;
  label: (record: Item) => string;
  detail: (record: Item) => string;
}

const byCode = <Item extends { code: string; name: string }>(
  requests: RecordRequests<Item>,
): RecordSource<Item> => ({
  requests,
  value: ({ code }) => code,
  label: ({ name }) => name,
  detail: ({ code }) => code,
});

const services: RecordSource<Records['services']> = {
  requests: recordRequests('services'),
  value: ({ id }) => id,
  label: ({ identifier }) => identifier,
  detail: ({ name, identifier, serviceTypeName }) => (name === identifier ? serviceTypeName : name),
};

export const RECORD_SOURCES: { [Kind in RecordKind]: RecordSource<Records[Kind]> } = {
  suppliers: byCode(recordRequests('suppliers')),
  customers: byCode(recordRequests('customers')),
  'service-types': byCode(recordRequests('service-types')),
  services,
  'service-identifiers': { ...services, literal: true, value: services.label },
  'rate-plans': byCode(recordRequests('rate-plans')),
  formats: byCode(recordRequests('formats')),
  'batch-types': byCode(recordRequests('batch-types')),
  'stored-charges': {
    ...byCode(recordRequests('stored-charges')),
    detail: ({ code, service }) => (code.includes(service) ? code : `${service}, ${code}`),
  },
  usernames: {
    requests: recordRequests('users'),
    literal: true,
    value: ({ username }) => username,
    label: ({ username }) => username,
    detail: ({ name }) => name,
  },
};
