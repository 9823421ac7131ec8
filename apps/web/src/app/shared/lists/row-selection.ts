import { computed, signal, type Signal } from '@angular/core';

/** The rows that are ticked. One that leaves the list is no longer among them. */
export class RowSelection<Row extends { id: string }> {
  private readonly ids = signal<string[]>([]);

  readonly chosen = computed(() => this.offered().filter(({ id }) => this.ids().includes(id)));
  readonly whole = computed(() => this.chosen().length === this.offered().length);

  constructor(readonly offered: Signal<Row[]>) {}

  toggle({ id }: Row): void {
    this.ids.update((ids) =>
      ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id],
    );
  }

  clear(): void {
    this.ids.set([]);
  }

  toggleAll(): void {
    this.ids.set(this.whole() ? [] : this.offered().map(({ id }) => id));
  }
}
