import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
} from '@angular/core';
import { Download } from 'lucide';
import { request, urlOf } from '../core/request';
import { Icon } from '../shared/display/icon';

/** Offers the claim for one dispute, or for a supplier's open ones, as both kinds of file. */
@Component({
  selector: 'pp-claim-links',
  imports: [Icon],
  templateUrl: './claim-links.html',
  host: { class: 'row' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ClaimLinks {
  readonly of = input.required<{ id: string } | { code: string }>();

  /** Tells screen readers whose claim it is. */
  readonly subject = input.required<string>();
  readonly small = input(false, { transform: booleanAttribute });

  protected readonly icon = Download;
  protected readonly links = computed(() => {
    const params = this.of();
    const [pdf, xlsx] =
      'id' in params
        ? [
            request('GET /disputes/:id/claim.pdf', { params }),
            request('GET /disputes/:id/claim.xlsx', { params }),
          ]
        : [
            request('GET /suppliers/:code/claim.pdf', { params }),
            request('GET /suppliers/:code/claim.xlsx', { params }),
          ];

    return [
      { label: 'Claim as PDF', url: urlOf(pdf) },
      { label: 'Claim as XLSX', url: urlOf(xlsx) },
    ];
  });
}
