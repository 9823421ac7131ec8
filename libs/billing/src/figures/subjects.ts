import type { FigureSubject, LedgerFilter } from '@preprocessor/contracts';
import { sql, type Sql } from '@preprocessor/database';

interface Subject {
  noun: string;
  /** Selects its name and detail. */
  naming: Sql;
  entries: LedgerFilter;
  /** A condition on the dispute `d`. */
  disputes: Sql;
}

/** A service that is wholly withheld has no entry in its month, so its allocations say whose it is. */
const disputedFor = (customer: string) => sql`coalesce(
  (SELECT bool_or(customer = ${customer}) FROM ledger_entry
   WHERE service_id = d.service_id AND usage_period = d.for_period),
  (SELECT bool_or(customer = ${customer}) FROM allocation
   WHERE service_id = d.service_id AND from_period <= d.for_period
   GROUP BY from_period ORDER BY from_period DESC LIMIT 1))`;

export const SUBJECTS: Record<FigureSubject, (key: string) => Subject> = {
  services: (id) => ({
    noun: 'service',
    naming: sql`SELECT identifier AS name,
                       concat_ws(' · ', nullif(s.name, identifier), t.name, supplier.name) AS detail
                FROM service s JOIN service_type t ON t.code = service_type
                LEFT JOIN supplier ON supplier.code = s.supplier WHERE id = ${id}`,
    entries: { serviceId: id },
    disputes: sql`d.service_id = ${id}`,
  }),
  customers: (code) => ({
    noun: 'customer',
    naming: sql`SELECT name, code AS detail FROM customer WHERE code = ${code}`,
    entries: { customer: code },
    disputes: disputedFor(code),
  }),
  suppliers: (code) => ({
    noun: 'supplier',
    naming: sql`SELECT name, code AS detail FROM supplier WHERE code = ${code}`,
    entries: { supplier: code },
    disputes: sql`d.supplier = ${code}`,
  }),
};
