import type { HistoryEvent, Page } from '@preprocessor/contracts';
import type { RECORDS } from '@preprocessor/contracts/routes';
import { type ApiRequest, request, uncheckedRequest } from './request';
import type { Answer, Body, Query } from './route-parts';

type Contract = (typeof RECORDS)[keyof typeof RECORDS];

export type RecordPath = Contract['path'];
export type RecordAt = { [Path in RecordPath]: Answer<`POST /${Path}`> };
export type InputAt = { [Path in RecordPath]: Body<`POST /${Path}`> };
export type RecordQuery = Query<`GET /${RecordPath}`>;

const ONE_RECORD = {
  suppliers: '/suppliers/:code',
  customers: '/customers/:code',
  'service-types': '/service-types/:code',
  services: '/services/:id',
  'rate-plans': '/rate-plans/:code',
  'price-rules': '/price-rules/:id',
  'contract-rates': '/contract-rates/:id',
  formats: '/formats/:code',
  'batch-types': '/batch-types/:code',
  'stored-charges': '/stored-charges/:code',
  'export-layouts': '/export-layouts/:code',
  users: '/users/:id',
} as const satisfies { [Each in Contract as Each['path']]: `/${Each['path']}/:${Each['key']}` };

/** The requests that every kind of set-up takes. The caller checks a body against `InputAt`. */
export interface RecordRequests<Stored> {
  list: (query: RecordQuery) => ApiRequest<Page<Stored>>;
  add: (body: object) => ApiRequest<Stored>;
  read: (key: string) => ApiRequest<Stored>;
  change: (key: string, body: { revision: number | null }) => ApiRequest<Stored>;
  remove: (key: string) => ApiRequest;
  history: (key: string) => ApiRequest<Page<HistoryEvent>>;
}

export function recordRequests<Path extends RecordPath>(path: Path): RecordRequests<RecordAt[Path]>;
export function recordRequests(path: RecordPath): RecordRequests<RecordAt[RecordPath]> {
  const one = ONE_RECORD[path];
  const named = (key: string) => ({ params: { id: key, code: key } });

  return {
    list: (query) => request(`GET /${path}`, { query }),
    add: (body) => uncheckedRequest(`POST /${path}`, { body }),
    read: (key) => request(`GET ${one}`, named(key)),
    change: (key, body) => request(`PATCH ${one}`, { ...named(key), body }),
    remove: (key) => request(`DELETE ${one}`, named(key)),
    history: (key) => request(`GET ${one}/history`, named(key)),
  };
}
