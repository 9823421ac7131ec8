import { computed, effect, inject, signal, untracked } from '@angular/core';
import { Api, apiUrl, type Query } from './api';
import { Refusal } from './refusal';

/** What `pp-load-state` needs to know. */
export interface Loading {
  ready(): boolean;
  error(): Refusal | null;
  reload(): Promise<void>;
}

/**
 * The answer to a GET, fetched again whenever its path or query changes. A null path fetches
 * nothing. Unlike Angular's `resource`, it keeps its value through a failed refresh, and never
 * drops a reload that is asked for while another is under way.
 */
export class Loaded<Value> implements Loading {
  private readonly api = inject(Api);
  private readonly answer = signal<{ path: string; value: Value } | null>(null);
  private asked = 0;
  private settled = 0;

  readonly error = signal<Refusal | null>(null);
  readonly ready = computed(() => this.value() !== undefined);

  /** The last answer stays while only the query changes, so that a filtered list does not flash. */
  readonly value = computed(() => {
    const answer = this.answer();
    return answer?.path === this.path() ? answer.value : undefined;
  });

  constructor(
    private readonly path: () => string | null,
    private readonly query: () => Query = () => ({}),
  ) {
    const url = computed(() => {
      const current = path();
      return current && apiUrl(current, query());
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
    const path = this.path();
    if (path === null) return;

    const turn = ++this.asked;
    try {
      const value = await this.api.get<Value>(path, this.query());
      if (this.settle(turn)) this.answer.set({ path, value });
    } catch (error) {
      if (this.settle(turn)) this.error.set(Refusal.from(error));
    }
  }

  /** Takes the answer to a write, which outranks every read still under way. */
  set(value: Value): void {
    const path = this.path();
    if (path !== null && this.settle(++this.asked)) this.answer.set({ path, value });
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
