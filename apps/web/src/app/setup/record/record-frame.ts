import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { PageTitle } from '../../core/page-title';
import { SignIn } from '../../core/sign-in';
import { HistoryTimeline } from '../../shared/display/history-timeline';
import { LoadState } from '../../shared/display/load-state';
import { FormError } from '../../shared/forms/form-error';
import { pagesOf, SETUP_KIND } from '../setup-kind';
import { RecordActions } from './record-actions';
import type { RecordEditor } from './record-editor';

const inWords = (field: string) => field.replace(/[A-Z]/g, ' $&').toLowerCase();

/** A record's heading, actions, history and Save button, around its form. */
@Component({
  selector: 'pp-record-frame',
  imports: [FormError, HistoryTimeline, LoadState, RecordActions, RouterLink],
  templateUrl: './record-frame.html',
  styleUrl: './record-frame.css',
  host: { class: 'page', '(window:beforeunload)': 'holdOn($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordFrame {
  private readonly signIn = inject(SignIn);

  readonly editor = input.required<RecordEditor>();

  /** Content marked `aside` takes the history's place, and the history goes below. */
  readonly withPreview = input(false, { transform: booleanAttribute });

  protected readonly kind = inject(SETUP_KIND);
  protected readonly pages = pagesOf(this.kind);
  protected readonly record = computed(() => this.editor().loaded.value());
  protected readonly clashes = computed(() => this.editor().clashes().map(inWords).join(' and '));

  protected readonly heading = computed(() => {
    const record = this.record();
    if (record) return this.kind.labelOf(record);
    return this.editor().isNew ? `New ${this.kind.noun}` : this.kind.title;
  });

  protected readonly related = computed(() => {
    const record = this.record();
    const links = (record && this.kind.related?.(record)) ?? [];
    return links.filter(({ roles }) => !roles || this.signIn.hasRole(...roles));
  });

  constructor() {
    const title = inject(PageTitle);
    effect(() => title.set(this.heading()));
  }

  protected holdOn(event: Event): void {
    if (this.editor().unsaved()) event.preventDefault();
  }
}
