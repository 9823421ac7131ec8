import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
} from '@angular/core';
import { Download } from 'lucide';
import { apiUrl, type Query } from '../core/api';
import { Icon } from '../shared/display/icon';

const KINDS = ['CSV', 'XLSX'];

/** Offers one of the API's sheets as both kinds of file. */
@Component({
  selector: 'pp-download-links',
  imports: [Icon],
  template: `
    @for (link of links(); track link.kind) {
      <a
        class="button"
        download
        [class.small]="small()"
        [href]="link.url"
        [attr.aria-label]="'Download ' + link.kind + ' of ' + of()"
      >
        <pp-icon [icon]="icon" /> {{ link.kind }}
      </a>
    }
  `,
  host: { class: 'row' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DownloadLinks {
  /** The route, less its extension. */
  readonly path = input.required<string>();
  readonly query = input<Query>();

  /** Tells screen readers what the files hold. */
  readonly of = input.required<string>();
  readonly small = input(false, { transform: booleanAttribute });

  /** A program may not expect the byte-order mark that Excel needs. */
  readonly forProgram = input(false, { transform: booleanAttribute });

  protected readonly icon = Download;
  protected readonly links = computed(() =>
    KINDS.map((kind) => ({
      kind,
      url: apiUrl(`${this.path()}.${kind.toLowerCase()}`, {
        ...this.query(),
        bom: (kind === 'CSV' && !this.forProgram()) || null,
      }),
    })),
  );
}
