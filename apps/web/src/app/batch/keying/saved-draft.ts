import { DestroyRef, inject, signal } from '@angular/core';
import type { Draft } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';

const PAUSE_MS = 400;

/** Keeps a form on the server exactly as typed, so that a reload or a reassignment loses nothing. */
export class SavedDraft {
  private readonly api = inject(Api);
  private version = 0;
  private pending: Pick<Draft, 'content'> | null = null;
  private timer: number | undefined;
  private saves: Promise<unknown> = Promise.resolve();

  readonly state = signal<'saved' | 'saving' | 'failed' | 'overtaken'>('saved');

  /** `mayReplace` judges a draft that another window has saved since this one last did. */
  constructor(
    private readonly batchId: string,
    private readonly mayReplace: (theirs: Draft['content']) => boolean = () => true,
  ) {
    inject(DestroyRef).onDestroy(() => this.flush());
  }

  async load(): Promise<Draft['content']> {
    const { version, content } = await this.api.call('GET /batches/:id/draft', {
      params: { id: this.batchId },
    });
    this.version = version;
    return content;
  }

  /** Saves at the next pause in the typing. Null clears the draft. */
  keep(content: Draft['content']): void {
    if (this.state() === 'overtaken') return;

    this.pending = { content };
    this.state.set('saving');
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), PAUSE_MS);
  }

  private flush(): void {
    const { pending } = this;
    this.pending = null;
    if (!pending) return;

    // A draft that fails to save is still on screen, and the next keystroke sends all of it again.
    this.saves = this.saves.then(() => this.save(pending)).catch(() => this.state.set('failed'));
  }

  private async save(draft: Pick<Draft, 'content'>): Promise<void> {
    if (this.state() === 'overtaken') return;

    try {
      const saved = await this.api.call('PUT /batches/:id/draft', {
        params: { id: this.batchId },
        body: { version: this.version, ...draft },
      });
      this.version = saved.version;
      this.state.set(this.pending ? 'saving' : 'saved');
    } catch (error) {
      if (ApiError.from(error).code !== 'stale-draft') throw error;

      if (this.mayReplace(await this.load())) await this.save(draft);
      else this.state.set('overtaken');
    }
  }
}
