import { plainText } from '@preprocessor/contracts';
import { sql, Sql } from '@preprocessor/database';
import type { BatchInput } from '../charges/batch-input';
import type { PricedCharge } from '../charges/charge';
import { hasCredit } from '../charges/gather-charges';
import { isCustomersPool, ratePlanOfPool } from '../charges/pools';
import { poolsOf } from '../charges/price-input';
import type { KnownService } from '../terms/find-services';
import type { Tariff } from '../terms/tariffs';

// A section lists what it read: its services' ids, and a key for each other thing. Whatever changes
// one of those marks the sections that list it. A service's identifier is its own key.

const keyed = (kind: string) => (name: string) => `#${kind} ${name}`;

export const READ = {
  serviceType: keyed('type'),
  ratePlan: keyed('plan'),
  customer: keyed('customer'),
  pool: keyed('pool'),
  withholding: keyed('withholding'),
  /** A section of an open batch that came before. */
  neighbour: keyed('neighbour'),
  /** It has a credit, which may be for any of the supplier's disputes. */
  credits: '#credits',
  /** A warning names customers who no longer pay. */
  anyCustomer: '#customers',
};

/** For a spelling that is no service's exactly, and so may go to any service with a like name. */
export const stemKey = (spelled: Sql): Sql => sql`'#stem ' || identifier_stem(${spelled})`;

/**
 * Whether any of an array is among some values. Written so, Postgres hashes the values once for all
 * sections, however many it takes them to be.
 */
const overlaps = (array: Sql, values: Sql) => sql`
  EXISTS (SELECT FROM unnest(${array}) AS each WHERE (each IN (SELECT unnest(ARRAY(${values})))) IS TRUE)`;

// These are conditions on the row `section`, given a list or a query for one.

export const hasService = (ids: string[] | Sql): Sql =>
  overlaps(sql`section.services`, Array.isArray(ids) ? sql`SELECT unnest(${ids}::uuid[])` : ids);

export const hasRead = (keys: string[] | Sql): Sql =>
  overlaps(sql`section.reads`, Array.isArray(keys) ? sql`SELECT unnest(${keys}::text[])` : keys);

export const hasName = (names: string[]): Sql =>
  overlaps(sql`section.spellings || section.reads`, sql`SELECT unnest(${names}::text[])`);

/** Its lines may go elsewhere if a service takes or gives up one of these names. */
export const hasSpellingLike = (names: string[]): Sql =>
  hasRead(sql`SELECT ${stemKey(sql`name`)} FROM unnest(${names.map(plainText)}::text[]) AS name`);

export const HAS_INEXACT_SPELLING = sql`EXISTS (SELECT FROM unnest(section.reads) AS key WHERE key LIKE '#stem %')`;

export interface Reads {
  services: string[];
  keys: string[];
  /** The spellings whose stems are keys too. */
  inexact: string[];
}

/** `own` holds the section's spellings, which need not be listed again. */
export function readsOfLines(
  { batch, groups, services, inexact, terms, gathered, withheld }: BatchInput,
  own: string[],
): Reads {
  const spellings = new Set(groups.flatMap(({ service }) => service ?? []));
  const names = new Set([
    ...spellings,
    ...[...services.values()].map(({ identifier }) => identifier),
  ]);
  for (const spelled of own) names.delete(spelled);

  const keys = new Set([...names, ...withheld.map(({ id }) => READ.withholding(id))]);
  const [tariffs, customers, types] = [new Set<Tariff>(), new Set<string>(), new Set<string>()];
  const note = (service: KnownService, month: string) => {
    for (const { tariff, allocation } of [
      terms.of(service, month),
      terms.inSetUp(service, month),
    ]) {
      tariffs.add(tariff);
      for (const { customer } of allocation) customers.add(customer);
    }
  };

  for (const service of services.values()) {
    types.add(service.serviceType);
    note(service, batch.period);
  }
  for (const { service, forPeriod, isCatchUp } of gathered)
    if (service && isCatchUp) note(service, forPeriod);
  for (const pool of poolsOf(gathered, terms)) if (isCustomersPool(pool)) keys.add(READ.pool(pool));
  if (gathered.some(hasCredit)) keys.add(READ.credits);

  return {
    services: [...services.values()].map(({ id }) => id),
    keys: [
      ...keys,
      ...[...types].map(READ.serviceType),
      ...[...customers].map(READ.customer),
      ...[...tariffs].flat().map(({ ratePlan }) => READ.ratePlan(ratePlan)),
    ],
    inexact: [...spellings].filter((spelled) => !services.has(spelled) || inexact.has(spelled)),
  };
}

/** What a true-up or a reversal rests on, which no line of the batch need name. */
export function readsOfCharges(charges: PricedCharge[]): Reads {
  const shares = charges.flatMap((charge) => charge.shares);
  const pools = shares.flatMap(({ pool }) => pool ?? []);

  return {
    services: charges.flatMap(({ serviceId }) => serviceId ?? []),
    keys: [
      ...pools.filter(isCustomersPool).map(READ.pool),
      ...pools.map(ratePlanOfPool).map(READ.ratePlan),
      ...shares.map(({ customer }) => READ.customer(customer)),
    ],
    inexact: [],
  };
}
