import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { SignIn } from '../../core/sign-in';
import { Amount } from '../../shared/display/amount';
import { CountPipe, DayPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { FileDrop } from '../../shared/forms/file-drop';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { KnownServices } from './known-services';
import { ReadLines } from './read-lines';
import { SampleRows } from './sample-rows';
import { settingHints } from './setting-hints';

const VIEWS = ['Lines', 'Totals', 'Problems', 'The file', 'Proposal'] as const;

/** Takes a sample file, and shows what an import would make of it. */
@Component({
  selector: 'pp-sample-panel',
  imports: [
    Amount,
    CountPipe,
    DayPipe,
    DecimalPipe,
    FileDrop,
    KnownServices,
    ReadLines,
    SampleRows,
    TaxNamePipe,
  ],
  templateUrl: './sample-panel.html',
  styleUrl: './sample-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SamplePanel {
  protected readonly draft = inject(FormatDraft);
  protected readonly sample = inject(FormatSample);
  protected readonly mayTry = inject(SignIn).hasRole('admin');

  readonly locked = input.required<boolean>();

  protected readonly chosenView = signal<(typeof VIEWS)[number] | null>(null);
  protected readonly inspection = computed(() => this.sample.reading().value);
  protected readonly error = computed(
    () => this.sample.reading().error ?? this.sample.opened().error,
  );

  /** A file that cannot be opened has problems before it has a format. */
  protected readonly problems = computed(
    () => (this.inspection() ?? this.sample.opened().value)?.problems ?? [],
  );
  protected readonly problemCount = computed(
    () => this.inspection()?.problemCount ?? this.problems().length,
  );
  protected readonly views = computed(() =>
    VIEWS.filter((view) => view !== 'Proposal' || this.sample.proposal()),
  );

  /** Until a view is chosen, the most informative one is shown. */
  protected readonly view = computed(() => {
    const telling = this.inspection()?.lineCount
      ? 'Lines'
      : this.problemCount()
        ? 'Problems'
        : 'The file';
    return this.views().find((view) => view === this.chosenView()) ?? telling;
  });

  protected hintsFor(message: string): string[] {
    return settingHints(message, this.draft.settings());
  }
}
