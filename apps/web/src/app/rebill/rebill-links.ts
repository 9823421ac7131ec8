import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BatchDetail } from '@preprocessor/contracts';

/** Links a re-bill to the batches that it corrects, and each of those back to it. */
@Component({
  selector: 'pp-rebill-links',
  imports: [NgTemplateOutlet, RouterLink],
  templateUrl: './rebill-links.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RebillLinks {
  readonly batch = input.required<BatchDetail>();
}
