import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { SetupImport } from '@preprocessor/contracts';
import { Notices } from '../../core/notices';
import { request, urlOf } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { formatCount } from '../../shared/display/figures';
import { CountPipe } from '../../shared/display/pipes';
import { FileDrop } from '../../shared/forms/file-drop';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { pagesOf, SETUP_KIND } from '../setup-kind';
import { demoSheet } from './demo-sheet';
import { ImportErrors } from './import-errors';
import { ImportRows } from './import-rows';
import { SheetColumns } from './sheet-columns';
import { SheetImport } from './sheet-import';

const CUSTOMERS_NAMED = 12;

@Component({
  selector: 'pp-import-page',
  imports: [
    CountPipe,
    DecimalPipe,
    FileDrop,
    FormError,
    ImportErrors,
    ImportRows,
    RouterLink,
    SheetColumns,
  ],
  providers: [SheetImport],
  templateUrl: './import-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportPage {
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);

  protected readonly kind = inject(SETUP_KIND);
  protected readonly pages = pagesOf(this.kind);
  protected readonly sheet = inject(SheetImport);
  protected readonly exportUrl = urlOf(
    request(`GET /${this.sheet.path}.:extension`, { params: { extension: 'xlsx' } }),
  );
  protected readonly submission = new Submission();
  protected readonly sample =
    inject(SignIn).demo() && this.sheet.path === 'services' ? demoSheet() : null;

  protected namesOf(customers: SetupImport['missingCustomers']): string {
    const named = customers.slice(0, CUSTOMERS_NAMED).map(({ name, code }) => `${name} (${code})`);
    return named.join(', ') + (customers.length > named.length ? ' and more' : '');
  }

  protected async apply(file: File, previewed: SetupImport): Promise<void> {
    await this.submission.run(async () => {
      const outcome = await this.sheet.apply(file, previewed);
      if (!outcome.applied) return;

      const { added, changed } = outcome.counts;
      this.notices.done(`Added ${formatCount(added, this.kind.noun)} and changed ${changed}.`);
      await this.router.navigate([this.pages.list]);
    });
  }
}
