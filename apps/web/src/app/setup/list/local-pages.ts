import { computed, linkedSignal } from '@angular/core';

/** Pages, for `pp-pager`, of a list that is all here. A new list goes back to the first. */
export class LocalPages<Item> {
  readonly pageNumber = linkedSignal({ source: () => this.all(), computation: () => 1 });
  readonly hasNext = computed(() => this.all().length > this.pageNumber() * this.size);
  readonly items = computed(() =>
    this.all().slice((this.pageNumber() - 1) * this.size, this.pageNumber() * this.size),
  );

  constructor(
    private readonly all: () => Item[],
    private readonly size = 50,
  ) {}

  next(): void {
    this.pageNumber.update((page) => page + 1);
  }

  previous(): void {
    this.pageNumber.update((page) => page - 1);
  }
}
