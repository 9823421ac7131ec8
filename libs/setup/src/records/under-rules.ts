import { hasRead, hasService, READ } from '@preprocessor/billing';
import { sql, Sql } from '@preprocessor/database';

interface Rule {
  serviceType: string | null;
  service: string | null;
}

/** Whether the row `section` has a service that any of some rules or rates is for. `service` is an id. */
export const underRules = (rules: Rule[]): Sql => sql`(
  ${hasService(rules.flatMap(({ service }) => service ?? []))}
  OR ${hasRead(rules.flatMap(({ serviceType }) => serviceType ?? []).map(READ.serviceType))})`;
