import { computed, effect, linkedSignal } from '@angular/core';
import type { Page, PageQuery } from '@preprocessor/contracts';
import { Loaded, type Loading } from '../../core/loaded';
import { type ApiRequest, urlOf } from '../../core/request';

/** One page of a list at a time. A new path or query goes back to the first. */
export class PagedList<Item> implements Loading {
  private readonly cursors = linkedSignal<string, string[]>({
    source: computed(() => {
      const list = this.list();
      return list ? urlOf(list) : '';
    }),
    computation: () => [],
  });

  private readonly page = new Loaded(() => {
    const list = this.list();
    const page: PageQuery = { limit: this.pageSize, cursor: this.cursors().at(-1) };
    return list && { ...list, query: { ...list.query, ...page } };
  });

  readonly ready = this.page.ready;
  readonly error = this.page.error;
  readonly items = computed(() => this.page.value()?.items ?? []);
  readonly empty = computed(() => this.ready() && this.items().length === 0);
  readonly pageNumber = computed(() => this.cursors().length + 1);
  readonly hasNext = computed(() => Boolean(this.page.value()?.next));

  constructor(
    private readonly list: () => ApiRequest<Page<Item>> | null,
    private readonly pageSize = 50,
  ) {
    // The last items of a later page may be dealt with, or deleted.
    effect(() => {
      if (this.page.value()?.items.length === 0) this.previous();
    });
  }

  reload(): Promise<void> {
    return this.page.reload();
  }

  next(): void {
    const cursor = this.page.value()?.next;
    if (cursor && !this.cursors().includes(cursor)) this.cursors.update((all) => [...all, cursor]);
  }

  previous(): void {
    this.cursors.update((all) => (all.length > 0 ? all.slice(0, -1) : all));
  }
}
