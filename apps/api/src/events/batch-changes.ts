import { Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import { Notifications } from './notifications';

/** Changes come through Postgres, so every API process hears of those that any process made. */
@Injectable()
export class BatchChanges {
  /** A batch's id, or null where anything may have changed. */
  readonly changed = new Subject<string | null>();

  constructor(notifications: Notifications) {
    notifications.on('batch_changed', (id) => {
      this.changed.next(id);
    });
  }

  /** A browser whose stream ends connects again, to whichever process is still running. */
  endStreams(): void {
    this.changed.complete();
  }
}
