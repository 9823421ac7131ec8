import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { SheetKind } from '@preprocessor/contracts';
import { Download, Eye } from 'lucide';
import { request, urlOf } from '../core/request';
import { Icon } from '../shared/display/icon';
import { DownloadLinks } from './download-links';

/** Offers one customer's statement to look at, and as each kind of file. */
@Component({
  selector: 'pp-statement-links',
  imports: [DownloadLinks, Icon],
  templateUrl: './statement-links.html',
  host: { class: 'row' },
  styles: ':host, pp-download-links { flex-wrap: nowrap; justify-content: end }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StatementLinks {
  readonly period = input.required<string>();
  readonly customer = input.required<{ code: string; name: string }>();

  protected readonly icons = { preview: Eye, download: Download };

  protected readonly links = computed(() => {
    const params = { period: this.period(), customer: this.customer().code };
    const pdf = (query: { preview?: boolean }) =>
      urlOf(request('GET /periods/:period/statements/:customer/statement.pdf', { params, query }));

    return {
      preview: pdf({ preview: true }),
      pdf: pdf({}),
      itemised: urlOf(
        request('GET /periods/:period/statements/:customer/itemised.xlsx', { params }),
      ),
      sheet: (extension: SheetKind) =>
        request('GET /periods/:period/statements/:customer/statement.:extension', {
          params: { ...params, extension },
        }),
    };
  });
}
