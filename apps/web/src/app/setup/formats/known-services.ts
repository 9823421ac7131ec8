import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';

/** How many of the sample's services a batch would find set up. */
@Component({
  selector: 'pp-known-services',
  imports: [DecimalPipe],
  templateUrl: './known-services.html',
  styles: 'p { margin: 8px 16px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class KnownServices {
  private readonly sample = inject(FormatSample);
  protected readonly draft = inject(FormatDraft);

  readonly locked = input.required<boolean>();

  protected readonly services = computed(() => this.sample.reading().value?.services);
}
