import type {
  BatchType,
  Format,
  Party,
  RatePlan,
  Service,
  ServiceType,
  StoredCharge,
  User,
} from '@preprocessor/contracts';

export interface Records {
  suppliers: Party;
  customers: Party;
  'service-types': ServiceType;
  services: Service;
  'service-identifiers': Service;
  'rate-plans': RatePlan;
  formats: Format;
  'batch-types': BatchType;
  'stored-charges': StoredCharge;
  usernames: User;
}
export type RecordKind = keyof Records;

export interface RecordSource<Item> {
  path: string;
  /** Whether the value is shown as it is. Otherwise it is a key, whose record gives the label. */
  literal?: boolean;
  value: (record: Item) => string;
  label: (record: Item) => string;
  detail: (record: Item) => string;
}

const byCode = (path: string): RecordSource<{ code: string; name: string }> => ({
  path,
  value: ({ code }) => code,
  label: ({ name }) => name,
  detail: ({ code }) => code,
});

const services: RecordSource<Service> = {
  path: '/services',
  value: ({ id }) => id,
  label: ({ identifier }) => identifier,
  detail: ({ name, identifier, serviceTypeName }) => (name === identifier ? serviceTypeName : name),
};

export const RECORD_SOURCES: { [Kind in RecordKind]: RecordSource<Records[Kind]> } = {
  suppliers: byCode('/suppliers'),
  customers: byCode('/customers'),
  'service-types': byCode('/service-types'),
  services,
  'service-identifiers': { ...services, literal: true, value: services.label },
  'rate-plans': byCode('/rate-plans'),
  formats: byCode('/formats'),
  'batch-types': byCode('/batch-types'),
  'stored-charges': {
    ...byCode('/stored-charges'),
    detail: ({ code, service }) => (code.includes(service) ? code : `${service}, ${code}`),
  },
  usernames: {
    path: '/users',
    literal: true,
    value: ({ username }) => username,
    label: ({ username }) => username,
    detail: ({ name }) => name,
  },
};
