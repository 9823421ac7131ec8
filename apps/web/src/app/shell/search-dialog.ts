import { DialogRef } from '@angular/cdk/dialog';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import type { SearchResult } from '@preprocessor/contracts';
import { debounceTime, switchMap } from 'rxjs';
import { Api } from '../core/api';
import { ApiError } from '../core/api-error';
import { formatCount } from '../shared/display/figures';

const KIND_LABELS: Record<SearchResult['kind'], string> = {
  services: 'Service',
  customers: 'Customer',
  suppliers: 'Supplier',
  batches: 'Batch',
};

interface Answer {
  search: string;
  items: SearchResult[];
  failure?: string;
}

const NO_ANSWER: Answer = { search: '', items: [] };

@Component({
  selector: 'pp-search-dialog',
  templateUrl: './search-dialog.html',
  styleUrl: './search-dialog.css',
  host: { class: 'dialog' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SearchDialog {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly dialog = inject(DialogRef);

  protected readonly labels = KIND_LABELS;
  protected readonly typed = signal('');
  protected readonly entered = signal(false);

  protected readonly answer = toSignal(
    toObservable(this.typed).pipe(
      debounceTime(120),
      switchMap((search) => this.find(search)),
    ),
    { initialValue: NO_ANSWER },
  );
  protected readonly active = linkedSignal({ source: this.answer, computation: () => 0 });

  protected readonly status = computed(() => {
    const { search, items, failure } = this.answer();
    if (!search) return 'Type an identifier, a name, an invoice number or a batch number.';

    return (
      failure ??
      (items.length > 0
        ? `Showing ${formatCount(items.length, 'match', 'matches')}: the closest few of each kind. Type more to narrow them.`
        : `Nothing matches “${search}”.`)
    );
  });

  constructor() {
    // Enter waits for the answer to what was typed, so that it never takes an earlier one's match.
    effect(() => {
      const { search, items } = this.answer();
      const result = items[this.active()];
      if (this.entered() && search === this.typed() && result) this.open(result);
    });
  }

  protected type(text: string): void {
    this.entered.set(false);
    this.typed.set(text.trim());
  }

  protected move(event: Event, step: number, list: HTMLElement): void {
    event.preventDefault();

    const count = Math.max(this.answer().items.length, 1);
    this.active.update((index) => (index + step + count) % count);
    list.children[this.active()]?.scrollIntoView({ block: 'nearest' });
  }

  protected open({ kind, key }: SearchResult): void {
    this.dialog.close();
    void this.router.navigate(['/', kind, key]);
  }

  private async find(search: string): Promise<Answer> {
    if (!search) return NO_ANSWER;

    try {
      const { items } = await this.api.call('GET /search', { query: { search } });
      return { search, items };
    } catch (error) {
      return { search, items: [], failure: ApiError.from(error).message };
    }
  }
}
