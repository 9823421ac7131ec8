import type { HttpClient } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { Answer, Bare, ExactParts, Parts, RouteKey } from './route-parts';

export interface AnyParts {
  params?: Record<string, string | number>;
  /** Values that are null, undefined or empty are left out. */
  query?: Record<string, string | number | boolean | null | undefined>;
  body?: object;
  headers?: Record<string, string>;
  /** The text fields of an upload, sent before the file. */
  fields?: Record<string, string>;
}

/** A request that has not been sent. */
export interface ApiRequest<Value = unknown> extends Omit<AnyParts, 'params'> {
  method: string;
  path: string;
  /** Never set. It carries the type of the answer. */
  answer?: Value;
}

/** A request to one of the API's routes, checked against the route table. */
export function request<Key extends Bare<RouteKey>>(key: Key): ApiRequest<Answer<Key>>;
export function request<Key extends RouteKey, Given extends Parts<Key>>(
  key: Key,
  parts: ExactParts<Given, Key>,
): ApiRequest<Answer<Key>>;
export function request(key: RouteKey, parts?: AnyParts): ApiRequest {
  return uncheckedRequest(key, parts);
}

/** Only for a wrapper whose own signature has checked the parts against the route. */
export function uncheckedRequest<Key extends RouteKey>(
  key: Key,
  { params = {}, ...parts }: AnyParts = {},
): ApiRequest<Answer<Key>> {
  const [method = '', pattern = ''] = key.split(' ');
  const path = pattern.replace(/:(\w+)/g, (_, name: string) =>
    encodeURIComponent(params[name] ?? ''),
  );
  return { method, path, ...parts };
}

export function urlOf({ path, query = {} }: ApiRequest): string {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== null && value !== undefined && value !== '') search.set(name, String(value));
  }

  const text = search.toString();
  return text ? `/api${path}?${text}` : `/api${path}`;
}

export function sendJson<Value>(http: HttpClient, sent: ApiRequest<Value>): Observable<Value> {
  const { method, headers, body = method === 'POST' ? {} : undefined } = sent;
  return http.request<Value>(method, urlOf(sent), { body, headers });
}
