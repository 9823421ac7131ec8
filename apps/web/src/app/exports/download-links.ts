import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
} from '@angular/core';
import type { DownloadQuery, SheetKind } from '@preprocessor/contracts';
import { Download } from 'lucide';
import { type ApiRequest, urlOf } from '../core/request';
import { Icon } from '../shared/display/icon';

const EXTENSIONS: SheetKind[] = ['csv', 'xlsx'];

/** The request for a sheet, as either kind of file. */
export type SheetRequest = (extension: SheetKind) => ApiRequest;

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
  readonly sheet = input.required<SheetRequest>();

  /** Tells screen readers what the files hold. */
  readonly of = input.required<string>();
  readonly small = input(false, { transform: booleanAttribute });

  /** A program may not expect the byte-order mark that Excel needs. */
  readonly forProgram = input(false, { transform: booleanAttribute });

  protected readonly icon = Download;
  protected readonly links = computed(() =>
    EXTENSIONS.map((extension) => {
      const file = this.sheet()(extension);
      const mark: DownloadQuery = extension === 'csv' && !this.forProgram() ? { bom: true } : {};

      return {
        kind: extension.toUpperCase(),
        url: urlOf({ ...file, query: { ...file.query, ...mark } }),
      };
    }),
  );
}
