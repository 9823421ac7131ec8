import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { SetupImport } from '@preprocessor/contracts';
import { Api, apiUrl } from '../../core/api';
import { Notices } from '../../core/notices';
import { formatCount } from '../../shared/display/figures';
import { CountPipe } from '../../shared/display/pipes';
import { FileDrop } from '../../shared/forms/file-drop';
import { FileUpload } from '../../shared/forms/file-upload';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { pagesOf, SETUP_KIND } from '../setup-kind';
import { ImportRows } from './import-rows';

@Component({
  selector: 'pp-import-page',
  imports: [CountPipe, DecimalPipe, FileDrop, FormError, ImportRows, RouterLink],
  templateUrl: './import-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportPage {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);

  protected readonly kind = inject(SETUP_KIND);
  protected readonly pages = pagesOf(this.kind);
  protected readonly exportUrl = apiUrl(`/${this.kind.path}.xlsx`);
  protected readonly upload = new FileUpload();
  protected readonly submission = new Submission();
  protected readonly preview = signal<{ file: File; outcome: SetupImport } | null>(null);

  private readonly path = `/${this.kind.path}/import`;

  protected async read(file: File): Promise<void> {
    this.preview.set(null);
    this.submission.error.set(null);

    const outcome = await this.upload.send<SetupImport>(this.path, file);
    this.preview.set(outcome && { file, outcome });
  }

  protected async apply(file: File, { fingerprint }: SetupImport): Promise<void> {
    await this.submission.run(async () => {
      const outcome = await this.api.upload<SetupImport>(this.path, file, {
        query: { apply: fingerprint },
      });

      // A row that was good in the preview may have been made bad by a change to set-up since.
      this.preview.set({ file, outcome });
      if (!outcome.applied) return;

      const { added, changed } = outcome.counts;
      this.notices.done(`Added ${formatCount(added, this.kind.noun)} and changed ${changed}.`);
      await this.router.navigate([this.pages.list]);
    });
  }
}
