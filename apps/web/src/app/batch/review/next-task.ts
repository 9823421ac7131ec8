import { effect, inject, Injectable, signal, untracked } from '@angular/core';
import { Router } from '@angular/router';
import type { Batch } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Notices } from '../../core/notices';
import { OpenBatch } from '../open-batch';

interface Decided {
  /** Such as `approved`. */
  outcome: string;
  batch: Batch;
  /** The batch whose page shows the notice: the next task's, or else the one decided. */
  toldOn: string;
}

/** Takes a reviewer from one decision to the next task in their inbox. */
@Injectable()
export class NextTask {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly open = inject(OpenBatch);
  private readonly router = inject(Router);

  readonly decided = signal<Decided | null>(null);

  constructor() {
    effect(() => {
      if (this.open.id() !== untracked(this.decided)?.toldOn) this.decided.set(null);
    });
  }

  async openAfter(outcome: string, batch: Batch): Promise<void> {
    const url = this.router.url;

    try {
      const { items } = await this.api.call('GET /tasks', { query: { limit: 2 } });
      if (this.router.url !== url) return;

      const next = items.find((task) => task.batch.id !== batch.id)?.batch;
      this.decided.set({ outcome, batch, toldOn: (next ?? batch).id });
      if (next) await this.router.navigate(['/batches', next.id]);
    } catch (error) {
      this.notices.failed(error);
    }
  }
}
