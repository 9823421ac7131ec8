import { randomUUID } from 'node:crypto';
import { Controller, Get, Post } from '@nestjs/common';
import {
  found,
  loadOrganisation,
  periodOfRun,
  runsAfter,
  takeSourceTest,
} from '@preprocessor/billing';
import {
  codeSchema,
  type Page,
  pageOf,
  type ScheduledRun,
  scheduledRunSchema,
  sourceTestRequestSchema,
  sourceTestSchema,
} from '@preprocessor/contracts';
import { BatchTypeRow, Database } from '@preprocessor/database';
import { SOURCE_TEST_WORKFLOW } from '@preprocessor/workflows/protocol';
import { AnyRole, Roles } from '../auth/access';
import { Answers, JsonBody, PathPart } from '../http/contract';
import { onlyPage } from '../http/paging';
import { BadRequest } from '../http/parse';
import { Temporal } from '../relay/temporal';

const RUNS_SHOWN = 3;
const TEST_PATIENCE_MS = 45_000;

@Controller('batch-types/:code')
export class SourcesController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
  ) {}

  @Get('next-runs')
  @AnyRole()
  @Answers("A schedule's next runs, and the period that each will bill", pageOf(scheduledRunSchema))
  async nextRuns(@PathPart('code', codeSchema) code: string): Promise<Page<ScheduledRun>> {
    const { schedule, active } = await this.find(code);
    if (!schedule || schedule.paused || !active) return onlyPage([]);

    const { timeZone } = await loadOrganisation(this.db);
    const runs = runsAfter(schedule, timeZone, new Date(), RUNS_SHOWN).map((run) => run.toJSDate());
    return onlyPage(
      runs.map((at) => ({ at: at.toISOString(), period: periodOfRun(schedule, timeZone, at) })),
    );
  }

  @Post('test-source')
  @Roles('admin')
  @Answers('Try the saved source from a worker, and preview what it gives', sourceTestSchema)
  async test(
    @PathPart('code', codeSchema) code: string,
    @JsonBody(sourceTestRequestSchema) { period }: { period: string },
  ) {
    await this.find(code);

    const options = {
      workflowId: `source-test-${randomUUID()}`,
      taskQueue: this.temporal.taskQueue,
      workflowExecutionTimeout: TEST_PATIENCE_MS,
    };
    await this.temporal
      .call<unknown>(
        ({ workflow }) =>
          workflow.execute(SOURCE_TEST_WORKFLOW, { ...options, args: [code, period] }),
        TEST_PATIENCE_MS,
      )
      .catch(() => {
        const causes = 'The source may be slow, or the worker or Temporal may be down.';
        throw new BadRequest(
          503,
          'no-answer',
          `The test gave no answer in ${TEST_PATIENCE_MS / 1000} seconds. ${causes}`,
        );
      });
    return takeSourceTest(this.db, options.workflowId);
  }

  private async find(code: string) {
    return found(await this.db.findOneBy(BatchTypeRow, { code }), 'batch type');
  }
}
