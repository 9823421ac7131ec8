import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Movers } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { ApiOptions } from '../api-options';
import { Repeating } from '../relay/repeating';

/** Keeps this process's movers ready for the batches in review. */
@Injectable()
export class PreparedMovers extends Movers implements OnApplicationBootstrap, OnModuleDestroy {
  private job?: Repeating;

  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {
    super();
  }

  onApplicationBootstrap(): void {
    this.job = new Repeating(
      () => this.prepare(this.db),
      { afterSuccessMs: 5000, afterFailureMs: 60_000 },
      (err) => this.options.logger.warn({ err }, 'Reviews could not be prepared ahead'),
    );
  }

  async onModuleDestroy(): Promise<void> {
    await this.job?.stop();
  }
}
