import {
  describeAliases,
  type Described,
  hasService,
  hasSpellingLike,
  namesLike,
} from '@preprocessor/billing';
import {
  looseIdentifier,
  type Service,
  type ServiceInput,
  type ServiceQuery,
  startOf,
} from '@preprocessor/contracts';
import { RECORDS } from '@preprocessor/contracts/routes';
import { containing, query, sql, type Sql, when } from '@preprocessor/database';
import { dateName, groupBy, periodName } from '@preprocessor/pricing';
import type { SetupKind } from '../records/setup-kind';
import { faultsInServices } from './service-faults';
import { writeServices } from './write-services';

export function describeService(service: ServiceInput): Described {
  const allocations = [...groupBy(service.allocations, startOf)].map(
    ([start, shares]): [string, string] => [
      `Allocation from ${shares[0].fromDay > 1 ? dateName(start) : periodName(shares[0].from)}`,
      shares
        .map(
          ({ customer, costCentre, percent }) =>
            `${customer}${costCentre ? ` (${costCentre})` : ''} ${percent}%`,
        )
        .join(', ') + (shares[0].until ? `, until ${dateName(shares[0].until)}` : ''),
    ],
  );

  return {
    Identifier: service.identifier,
    Name: service.name,
    'Service type': service.serviceType,
    Supplier: service.supplier,
    'Active from': dateName(service.activeFrom),
    'Active to': service.activeTo && dateName(service.activeTo),
    ...describeAliases(service.aliases),
    ...Object.fromEntries(allocations),
  };
}

export const services: SetupKind<ServiceInput, Service, ServiceQuery> = {
  ...RECORDS.services,
  keyOf: ({ id }) => id,
  keyerMayAdd: () => true,

  select: ({ search, active, supplier, own, serviceType, customer }, keys) => sql`
    SELECT s.identifier || ' ' || s.id AS "sortKey",
           s.id, s.identifier, s.name, s.service_type AS "serviceType",
           t.name AS "serviceTypeName", t.tax_code AS "taxCode",
           s.supplier, (SELECT name FROM supplier WHERE code = s.supplier) AS "supplierName",
           s.active_from AS "activeFrom", s.active_to AS "activeTo", s.revision,
           ARRAY(SELECT alias FROM service_alias WHERE service_id = s.id ORDER BY alias) AS aliases,
           ARRAY(SELECT json_build_object('from', from_period, 'fromDay', from_day, 'until', until,
                                          'customer', customer, 'customerName', c.name,
                                          'costCentre', cost_centre, 'percent', percent::text)
                 FROM allocation JOIN customer c ON c.code = customer
                 WHERE service_id = s.id ORDER BY from_period, from_day, position) AS allocations
    FROM service s JOIN service_type t ON t.code = s.service_type
    WHERE ${when(keys, sql`s.id = ANY(${keys})`)}
      AND ${when(supplier, sql`s.supplier = ${supplier}`)}
      AND ${when(own, sql`(s.supplier IS NULL) = ${own}`)}
      AND ${when(serviceType, sql`s.service_type = ${serviceType}`)}
      AND ${when(customer, sql`s.id IN (SELECT service_id FROM allocation WHERE customer = ${customer})`)}
      AND ${when(active, sql`coalesce(s.active_to >= ${TODAY}, true) = ${active}`)}
      AND ${when(search, serviceMatching(search))}`,

  labelOf: ({ identifier }) => identifier,
  describe: describeService,
  faultsIn: faultsInServices,
  write: writeServices,
  remove: (tx, { id }) => query(tx, sql`DELETE FROM service WHERE id = ${id}`),

  touches(changed) {
    const names = changed.flatMap(({ identifier, aliases }) => [identifier, ...aliases]);

    const ids = changed.map(({ id }) => id);

    return {
      // Lines that went to a service with a like name, or to none, may now go elsewhere.
      sections: sql`${hasService(ids)} OR ${hasSpellingLike(names)}`,
      batches: sql`batch.batch_type IN (SELECT batch_type FROM stored_charge WHERE service_id = ANY(${ids}))`,
    };
  },
};

export const TODAY = sql`(SELECT (now() AT TIME ZONE time_zone)::date FROM organisation)`;

/** Whether the service `s` has the text in its name, or loosely in its identifier or an alias. */
export function serviceMatching(search = ''): Sql {
  const [text, key] = [containing(search), looseIdentifier(search)];
  const holdsKey = (column: Sql) => (key ? sql`${column} LIKE ${containing(key)}` : sql`FALSE`);

  return sql`(
    s.identifier ILIKE ${text} OR s.name ILIKE ${text} OR ${holdsKey(sql`s.loose`)}
    OR s.id IN (SELECT service_id FROM service_alias a
                WHERE alias ILIKE ${text} OR ${holdsKey(sql`a.loose`)})
    OR ${key !== ''} AND s.id IN (SELECT id FROM (${namesLike([search])}) AS alike))`;
}
