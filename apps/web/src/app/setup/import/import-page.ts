import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { SetupImport } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Notices } from '../../core/notices';
import { request, urlOf } from '../../core/request';
import { formatCount } from '../../shared/display/figures';
import { CountPipe } from '../../shared/display/pipes';
import { FileDrop } from '../../shared/forms/file-drop';
import { FileUpload } from '../../shared/forms/file-upload';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { pagesOf, SETUP_KIND, type SetupKind, sheetPathOf } from '../setup-kind';
import { ImportRows } from './import-rows';

function importPathOf(kind: SetupKind) {
  const path = sheetPathOf(kind);
  if (!path) throw new Error(`The API does not import ${kind.noun}s.`);
  return path;
}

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
  private readonly path = importPathOf(this.kind);
  protected readonly exportUrl = urlOf(
    request(`GET /${this.path}.:extension`, { params: { extension: 'xlsx' } }),
  );
  protected readonly upload = new FileUpload();
  protected readonly submission = new Submission();
  protected readonly preview = signal<{ file: File; outcome: SetupImport } | null>(null);

  protected async read(file: File): Promise<void> {
    this.preview.set(null);
    this.submission.error.set(null);

    const outcome = await this.upload.send(request(`POST /${this.path}/import`), file);
    this.preview.set(outcome && { file, outcome });
  }

  protected async apply(file: File, { fingerprint }: SetupImport): Promise<void> {
    await this.submission.run(async () => {
      const applying = request(`POST /${this.path}/import`, { query: { apply: fingerprint } });
      const outcome = await this.api.upload(applying, file);

      // A row that was good in the preview may have been made bad by a change to set-up since.
      this.preview.set({ file, outcome });
      if (!outcome.applied) return;

      const { added, changed } = outcome.counts;
      this.notices.done(`Added ${formatCount(added, this.kind.noun)} and changed ${changed}.`);
      await this.router.navigate([this.pages.list]);
    });
  }
}
