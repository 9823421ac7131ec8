import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { Values } from '../../shared/controls/form-values';
import { readingIn, withReading } from './doubt-answers';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';

/** The questions that a proposal could not settle from the sample. */
@Component({
  selector: 'pp-proposal-doubts',
  templateUrl: './proposal-doubts.html',
  styles: 'fieldset { color: var(--text) } legend { margin-bottom: 4px; font-weight: 500 }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProposalDoubts {
  private readonly draft = inject(FormatDraft);
  private readonly sample = inject(FormatSample);

  protected readonly doubts = computed(() =>
    (this.sample.proposal()?.doubts ?? []).map(({ question, readings }) => {
      const drafts = readings.map(({ draft }): Values => draft);
      return { question, readings, drafts, taken: readingIn(this.draft.settings(), drafts) };
    }),
  );

  protected answer(drafts: Values[], chosen: Values): void {
    this.draft.replace(withReading(this.draft.settings(), drafts, chosen));
  }
}
