import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { listen } from '@preprocessor/database';
import { Subject } from 'rxjs';
import { ApiOptions } from '../api-options';

/** Changes come through Postgres, so every API process hears of those that any process made. */
@Injectable()
export class BatchChanges implements OnModuleDestroy {
  /** A batch's id, or null where anything may have changed. */
  readonly changed = new Subject<string | null>();
  private readonly stopListening: () => Promise<void>;

  constructor({ databaseUrl }: ApiOptions) {
    this.stopListening = listen(databaseUrl, 'batch_changed', (id) => {
      this.changed.next(id);
    });
  }

  /** A browser whose stream ends connects again, to whichever process is still running. */
  endStreams(): void {
    this.changed.complete();
  }

  onModuleDestroy(): Promise<void> {
    return this.stopListening();
  }
}
