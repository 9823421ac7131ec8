import { Injectable, type OnModuleInit } from '@nestjs/common';
import { BATCH_STATUSES } from '@preprocessor/contracts';
import { Database, query, queryOne, sql } from '@preprocessor/database';
import { Gauge } from 'prom-client';
import { ApiOptions } from '../api-options';
import { Temporal } from '../relay/temporal';

interface Reading {
  value: number;
  status?: string;
}

/** What an operator alerts on. It is read at each scrape, so every API process says the same. */
@Injectable()
export class BacklogMetrics implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
    private readonly options: ApiOptions,
  ) {}

  onModuleInit(): void {
    const { db, temporal } = this;

    this.gauge('batches', 'Batches in each status', () =>
      query(
        db,
        sql`SELECT status, count(b.id)::integer AS value
            FROM unnest(${[...BATCH_STATUSES]}::text[]) AS known (status)
            LEFT JOIN batch b USING (status) GROUP BY status`,
      ),
    );
    this.gauge('overdue_tasks', 'Open tasks that are past their due time', () =>
      query(
        db,
        sql`SELECT count(*)::integer AS value FROM task WHERE outcome IS NULL AND due_at < now()`,
      ),
    );
    this.gauge('relay_backlog', 'Batches with a change that Temporal has yet to hear of', () =>
      query(db, sql`SELECT count(DISTINCT batch_id)::integer AS value FROM workflow_nudge`),
    );
    this.gauge('postgres_up', 'Whether Postgres answers', async () => [
      await queryOne<Reading>(db, sql`SELECT 1 AS value`).catch(() => ({ value: 0 })),
    ]);
    this.gauge('temporal_up', 'Whether Temporal answers', async () => [
      { value: Number(await temporal.isUp()) },
    ]);
  }

  /** A gauge that cannot be read is left out, so that the rest are still seen during an outage. */
  private gauge(name: string, help: string, read: () => Promise<Reading[]>): void {
    const { metrics, logger } = this.options;

    new Gauge({
      name: `preprocessor_${name}`,
      help,
      labelNames: ['status'],
      registers: [metrics],
      async collect() {
        const readings = await read().catch((err: unknown) => {
          logger.warn({ err, metric: name }, 'A metric could not be read');
          return [];
        });

        this.reset();
        for (const { value, ...labels } of readings) this.set(labels, value);
      },
    });
  }
}
