import type { RebillCandidate, RebillCandidateQuery } from '@preprocessor/contracts';
import { Database, inSnapshot, query, sql, when } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { inSlices } from '../in-slices';
import { loadOrganisation } from '../organisation';
import { remembering } from '../remembering';
import { loadCustomers, termsComparer } from '../terms/compare-terms';
import { findServicesById } from '../terms/find-services';
import { loadTerms } from '../terms/terms';
import { standingCharges } from './originals';

const MOST = 1000;

/** The first services and months whose held terms are not those that set-up now has. */
export function findRebillCandidates(
  db: Database,
  { period, service }: RebillCandidateQuery,
): Promise<RebillCandidate[]> {
  return inSnapshot(db, async (tx) => {
    const months = period
      ? [{ month: period }]
      : await query<{ month: string }>(
          tx,
          sql`SELECT DISTINCT coalesce(for_period, period) AS month FROM charge JOIN batch ON batch.id = batch_id
          WHERE service_id = ${service} AND status = 'finalised' ORDER BY 1`,
        );

    const candidates: RebillCandidate[][] = [];
    for (const { month } of months)
      candidates.push(await candidatesIn(tx, month, service ? [service] : undefined));

    return candidates.flat().slice(0, MOST);
  });
}

export async function candidatesIn(
  db: Database,
  period: string,
  only?: string[],
): Promise<RebillCandidate[]> {
  const charged = await query<{
    serviceId: string;
    serviceName: string;
    chargeType: string;
    own: boolean;
  }>(
    db,
    sql`SELECT charged.*, name AS "serviceName"
        FROM (SELECT DISTINCT c.service_id AS "serviceId", c.charge_type AS "chargeType", b.supplier IS NULL AS own
              FROM ${standingCharges(period)} AND ${when(only, sql`c.service_id = ANY(${only})`)}) AS charged
        JOIN service ON id = "serviceId" ORDER BY identifier, "chargeType"`,
  );
  const byService = groupBy(charged, ({ serviceId }) => serviceId);

  const services = await findServicesById(db, [...byService.keys()]);
  const terms = await loadTerms(db, [period], [...services.values()]);
  const wording = {
    customers: await loadCustomers(db),
    taxName: (await loadOrganisation(db)).taxName,
  };
  const comparerFor = remembering((own: boolean) => termsComparer({ ...wording, own }));

  const candidates: RebillCandidate[] = [];

  await inSlices(byService, ([serviceId, types]) => {
    const service = services.get(serviceId);
    if (!service) return;

    const [held, inSetUp] = [terms.of(service, period), terms.inSetUp(service, period)];
    const all = types.flatMap(({ chargeType, own }) => comparerFor(own)(chargeType, held, inSetUp));
    const changes = [...new Map(all.map((change) => [change.field, change])).values()];

    if (changes.length > 0)
      candidates.push({
        period,
        serviceId,
        service: service.identifier,
        serviceName: types[0].serviceName,
        changes,
      });
  });

  return candidates;
}
