import type { AuditEntry, AuditQuery, Page } from '@preprocessor/contracts';
import { containing, type Database, sql, when } from '@preprocessor/database';
import type { Sheet } from '@preprocessor/formats';
import { loadOrganisation } from '../organisation';
import { everyItem, paged } from '../paging';
import { EVENT_COLUMNS } from './history';

export async function listAuditTrail(db: Database, filter: AuditQuery): Promise<Page<AuditEntry>> {
  const { subjectKind, actor, from, to, search } = filter;
  const { timeZone } = await loadOrganisation(db);

  return paged(
    db,
    filter,
    sql`SELECT id AS "sortKey", ${EVENT_COLUMNS},
               subject_kind AS "subjectKind", subject_id AS "subjectId",
               (SELECT json_build_object('id', id, 'number', number) FROM batch
                WHERE id = CASE WHEN subject_kind = 'batch' THEN subject_id::uuid END) AS batch
        FROM audit_event
        WHERE ${when(subjectKind, sql`subject_kind = ${subjectKind}`)}
          AND ${when(actor, sql`actor_id = ${actor}`)}
          AND ${when(from, sql`at >= ${from}::timestamp AT TIME ZONE ${timeZone}`)}
          AND ${when(to, sql`at < (${to}::date + 1)::timestamp AT TIME ZONE ${timeZone}`)}
          AND ${when(search, sql`concat_ws(' ', summary, comment) ILIKE ${containing(search)}`)}`,
    { descending: true },
  );
}

export const auditSheet = (db: Database, filter: AuditQuery): Sheet<AuditEntry> => ({
  name: 'audit-trail',
  columns: [
    { heading: 'at', value: ({ at }) => new Date(at).toISOString() },
    { heading: 'actor', value: ({ actor }) => actor?.name ?? null },
    { heading: 'subjectKind', value: ({ subjectKind }) => subjectKind },
    { heading: 'subject', value: ({ batch, subjectId }) => batch?.number ?? subjectId },
    { heading: 'revision', figure: true, value: ({ revision }) => revision },
    { heading: 'action', value: ({ action }) => action },
    { heading: 'summary', value: ({ summary }) => summary },
    { heading: 'comment', value: ({ comment }) => comment },
    {
      heading: 'changes',
      value: ({ changes }) =>
        changes
          .map(
            ({ field, before, after }) => `${field}: ${before ?? '(none)'} -> ${after ?? '(none)'}`,
          )
          .join('\n'),
    },
  ],
  items: everyItem((page) => listAuditTrail(db, { ...filter, ...page })),
});
