import { computed, effect, inject, signal, untracked } from '@angular/core';
import { Api } from './api';
import { ApiError } from './api-error';
import { type ApiRequest, urlOf } from './request';

/** What `pp-load-state` needs to know. */
export interface Loading {
  ready(): boolean;
  error(): ApiError | null;
  reload(): Promise<void>;
}

/**
 * The answer to a GET, fetched again whenever its path or query changes. A null request fetches
 * nothing. Unlike Angular's `resource`, it keeps its value through a failed refresh, and never
 * drops a reload that is asked for while another is under way.
 */
export class Loaded<Value> implements Loading {
  private readonly api = inject(Api);
  private readonly answer = signal<{ path: string; value: Value } | null>(null);
  private readonly path = computed(() => this.wanted()?.path);
  private asked = 0;
  private settled = 0;

  readonly error = signal<ApiError | null>(null);
  readonly ready = computed(() => this.value() !== undefined);

  /** The last answer stays while only the query changes, so that a filtered list does not flash. */
  readonly value = computed(() => {
    const answer = this.answer();
    return answer && answer.path === this.path() ? answer.value : undefined;
  });

  constructor(private readonly wanted: () => ApiRequest<Value> | null) {
    const url = computed(() => {
      const current = wanted();
      return current && urlOf(current);
    });

    effect(() => {
      url();
      untracked(() => {
        this.error.set(null);
        void this.reload();
      });
    });
  }

  async reload(): Promise<void> {
    const wanted = this.wanted();
    if (!wanted) return;

    const turn = ++this.asked;
    try {
      const value = await this.api.send(wanted);
      if (this.settle(turn)) this.answer.set({ path: wanted.path, value });
    } catch (error) {
      if (this.settle(turn)) this.error.set(ApiError.from(error));
    }
  }

  /** Takes the answer to a write, and ignores every read still under way. */
  set(value: Value): void {
    const path = this.path();
    if (path && this.settle(++this.asked)) this.answer.set({ path, value });
  }

  private settle(turn: number): boolean {
    if (turn < this.settled) return false;

    this.settled = turn;
    this.error.set(null);
    return true;
  }
}

/** Reloads each time that `version` changes. */
export function reloadOn(version: () => unknown, loading: Loading): void {
  let first = true;

  effect(() => {
    version();
    if (!first) untracked(() => void loading.reload());
    first = false;
  });
}
