import { computed, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router } from '@angular/router';

/** A screen's filters, kept in its URL. A filter at its default is left out. */
export class UrlFilters<Name extends string> {
  private readonly router = inject(Router);
  private readonly params = toSignal(inject(ActivatedRoute).queryParamMap, { requireSync: true });

  readonly values = computed(() => {
    const values: Record<Name, string> = { ...this.defaults };
    for (const name in values) values[name] = this.params().get(name) ?? values[name];
    return values;
  });

  constructor(private readonly defaults: Record<Name, string>) {}

  set(name: Name, value: string | null): void {
    this.show({ [name]: value && value !== this.defaults[name] ? value : null });
  }

  clear(...names: Name[]): void {
    this.show(Object.fromEntries(names.map((name) => [name, null])));
  }

  /** Changes several at once. Null takes one out. */
  show(queryParams: Record<string, string | null>): void {
    void this.router.navigate([], { queryParams, queryParamsHandling: 'merge', replaceUrl: true });
  }
}
