import { computed, signal, type Signal } from '@angular/core';
import type { InboxTask } from '@preprocessor/contracts';

/** The tasks that are ticked for approval. One that leaves the list is no longer among them. */
export class TaskSelection {
  private readonly ids = signal<string[]>([]);

  readonly chosen = computed(() => this.offered().filter(({ id }) => this.ids().includes(id)));
  readonly whole = computed(() => this.chosen().length === this.offered().length);

  constructor(readonly offered: Signal<InboxTask[]>) {}

  toggle({ id }: InboxTask): void {
    this.ids.update((ids) =>
      ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id],
    );
  }

  toggleAll(): void {
    this.ids.set(this.whole() ? [] : this.offered().map(({ id }) => id));
  }
}
