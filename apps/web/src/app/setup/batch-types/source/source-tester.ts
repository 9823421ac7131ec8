import { inject, Injectable, signal } from '@angular/core';
import type { SourceTest } from '@preprocessor/contracts';
import { Api } from '../../../core/api';
import { ApiError } from '../../../core/api-error';

export interface Trial {
  period: string;
  /** Null while the test is under way. */
  found: SourceTest | null;
}

const NOTHING = { offeredHostKey: null, headings: [], files: [], inspection: null };

/** It outlives the page, since saving a new batch type moves to another before the test begins. */
@Injectable({ providedIn: 'root' })
export class SourceTester {
  private readonly api = inject(Api);

  readonly trial = signal<Trial | null>(null);

  /** The query's columns, from the last test that got that far. */
  readonly headings = signal<string[]>([]);

  async test(code: string, period: string): Promise<void> {
    const trial = { period, found: null };
    this.trial.set(trial);

    const found = await this.api
      .call('POST /batch-types/:code/test-source', { params: { code }, body: { period } })
      .catch((error: unknown): SourceTest => ({
        ...NOTHING,
        failure: ApiError.from(error).message,
      }));
    if (this.trial() !== trial) return;

    this.trial.set({ period, found });
    if (found.headings.length > 0) this.headings.set(found.headings);
  }

  forget(): void {
    this.trial.set(null);
    this.headings.set([]);
  }
}
