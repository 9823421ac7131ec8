import { query, sql } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { findServices } from '../terms/find-services';
import type { Check } from './check';

/** What the batch's meter data replaces or repeats, as was found when it was compared. */
export const meterRevisions: Check = async ({ db, batch, sets }) => {
  if (!sets.some(({ formatDefinition }) => formatDefinition?.kind === 'nem')) return [];

  const [compared] = await query<{ findings: Finding[] }>(
    db,
    sql`SELECT findings FROM meter_comparison WHERE batch_id = ${batch.id}`,
  );

  const { findings = [] } = compared ?? {};
  const { services } = await findServices(
    db,
    batch,
    sets,
    findings.flatMap(({ service }) => service ?? []),
  );

  return findings.map((finding) => ({
    ...finding,
    serviceId: services.get(finding.service ?? '')?.id ?? null,
  }));
};
