import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  model,
  output,
  signal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { looseIdentifier } from '@preprocessor/contracts';
import { debounceTime } from 'rxjs';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import type { RecordQuery } from '../../core/record-requests';
import { CustomControl, provideControl } from './custom-control';
import { RECORD_SOURCES, type RecordKind, type Records, type RecordSource } from './record-sources';

const OFFERED = 20;

/** Searches set-up on the server. Takes a form control, or `[value]` and `(valueChange)`. */
@Component({
  selector: 'pp-record-picker',
  imports: [MatAutocompleteModule],
  providers: provideControl(() => RecordPicker),
  templateUrl: './record-picker.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordPicker<Kind extends RecordKind> extends CustomControl<string | null> {
  private readonly api = inject(Api);

  readonly kind = input.required<Kind>();
  readonly value = model<string | null>(null);
  readonly placeholder = input('Search');

  /** Narrows the search. Only active records are offered unless it says otherwise. */
  readonly query = input<RecordQuery>({});

  /** Names the box, where no `pp-field` does. */
  readonly label = input<string>();

  readonly picked = output<Records[Kind]>();

  protected readonly source = computed<RecordSource<Records[Kind]>>(
    () => RECORD_SOURCES[this.kind()],
  );
  protected readonly focused = signal(false);

  /** Text that has not become a choice yet. */
  private readonly typed = signal<string | null>(null);
  private readonly search = toSignal(toObservable(this.typed).pipe(debounceTime(120)));

  protected readonly matches = new Loaded(() =>
    this.focused() ? this.find(this.search(), OFFERED) : null,
  );

  /** Matches for earlier text are hidden unless they still fit, so a quick Enter cannot take one. */
  protected readonly offered = computed(() => {
    const { label, detail } = this.source();
    const text = this.typed()?.trim().toLowerCase() ?? '';
    const key = looseIdentifier(text);

    return (this.matches.value()?.items ?? []).filter(
      (record) =>
        `${label(record)}\n${detail(record)}`.toLowerCase().includes(text) ||
        (key !== '' && looseIdentifier(label(record)).includes(key)),
    );
  });

  private readonly chosen = new Loaded(() => {
    const { requests, literal } = this.source();
    const value = this.value();
    return value && !literal ? requests.read(value) : null;
  });

  protected readonly text = computed(() => {
    const [value, record] = [this.value(), this.chosen.value()];
    if (!value) return this.typed() ?? '';
    if (record) return this.source().label(record);

    return this.source().literal || this.chosen.error() ? value : '';
  });

  protected readonly searching = computed(() => Boolean(this.typed()));
  protected readonly display = (record: Records[Kind] | null) =>
    record ? this.source().label(record) : '';

  writeValue(value: string | null): void {
    this.typed.set(null);
    this.value.set(value);
  }

  protected override fault(value: string | null): string | null {
    const text = this.typed();
    return text && !value ? `Found “${text}”. Choose one from the list.` : null;
  }

  protected type(text: string): void {
    this.typed.set(text);
    this.value.set(null);
    this.changed?.(null);
  }

  protected choose(record: Records[Kind]): void {
    const value = this.source().value(record);
    this.writeValue(value);
    this.chosen.set(record);
    this.changed?.(value);
    this.picked.emit(record);
  }

  /** Tab takes the highlighted match, once something has been typed. */
  protected tab(record: Records[Kind] | undefined): void {
    if (record && this.typed()) this.choose(record);
  }

  /** Someone who types and moves on before the matches arrive gets the only one, if there is one. */
  protected async leave(): Promise<void> {
    this.focused.set(false);

    const text = this.typed();
    if (text) {
      const page = await this.api.send(this.find(text, 2)).catch(() => null);
      const [only, another] = page?.items ?? [];
      if (only && !another && this.typed() === text) this.choose(only);
    }

    this.touched?.();
  }

  private find(search: string | null | undefined, limit: number) {
    return this.source().requests.list({ active: true, ...this.query(), search, limit });
  }
}
