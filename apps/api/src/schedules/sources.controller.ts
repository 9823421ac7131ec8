import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import {
  found,
  loadOrganisation,
  onlyPage,
  periodOfRun,
  runsAfter,
  takeSourceTest,
} from '@preprocessor/billing';
import { BatchTypeRow, Database } from '@preprocessor/database';
import { SOURCE_TEST_WORKFLOW } from '@preprocessor/workflows/protocol';
import { runTest } from '../relay/run-test';
import { Temporal } from '../relay/temporal';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

const RUNS_SHOWN = 3;

@Controller()
export class SourcesController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
  ) {}

  @Handles('GET /batch-types/:code/next-runs')
  async nextRuns({ params: { code } }: Call<'GET /batch-types/:code/next-runs'>) {
    const { schedule, active } = await this.find(code);
    if (!schedule || schedule.paused || !active) return onlyPage([]);

    const { timeZone } = await loadOrganisation(this.db);
    const runs = runsAfter(schedule, timeZone, new Date(), RUNS_SHOWN).map((run) => run.toJSDate());
    return onlyPage(
      runs.map((at) => ({ at: at.toISOString(), period: periodOfRun(schedule, timeZone, at) })),
    );
  }

  @Handles('POST /batch-types/:code/test-source')
  async test({ params: { code }, body: { period } }: Call<'POST /batch-types/:code/test-source'>) {
    await this.find(code);

    const workflowId = `source-test-${randomUUID()}`;
    await runTest(this.temporal, 'source', SOURCE_TEST_WORKFLOW, {
      workflowId,
      args: [code, period],
    });
    return takeSourceTest(this.db, workflowId);
  }

  private async find(code: string) {
    return found(await this.db.findOneBy(BatchTypeRow, { code }), 'batch type');
  }
}
