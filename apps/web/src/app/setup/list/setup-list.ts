import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Download, Plus, Upload } from 'lucide';
import { request, urlOf } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { hasFigures } from '../../figures/figures.routes';
import { EmptyState } from '../../shared/display/empty-state';
import { Icon } from '../../shared/display/icon';
import { LoadState } from '../../shared/display/load-state';
import { RecordPicker } from '../../shared/forms/record-picker';
import { PagedList } from '../../shared/lists/paged-list';
import { Pager } from '../../shared/lists/pager';
import { RowKeys } from '../../shared/lists/row-keys';
import { SearchBox } from '../../shared/lists/search-box';
import { UrlFilters } from '../../shared/lists/url-filters';
import { LEDGER_ROLES } from '../../shell/navigation';
import {
  addersOf,
  editorsOf,
  pagesOf,
  SETUP_KIND,
  type SetupRecord,
  sheetPathOf,
} from '../setup-kind';
import { SETUP_KINDS } from '../setup-kinds';

@Component({
  selector: 'pp-setup-list',
  imports: [EmptyState, Icon, LoadState, Pager, RecordPicker, RouterLink, RowKeys, SearchBox],
  templateUrl: './setup-list.html',
  styles: 'td { max-width: 440px; overflow-wrap: anywhere }',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SetupList {
  protected readonly signIn = inject(SignIn);
  protected readonly kind = inject(SETUP_KIND);
  protected readonly pages = pagesOf(this.kind);
  protected readonly icons = { Download, Plus, Upload };
  protected readonly mayAdd = this.signIn.hasRole(...addersOf(this.kind));
  protected readonly mayImport = this.signIn.hasRole(...editorsOf(this.kind));
  protected readonly toFigures = hasFigures(this.kind.path) && this.signIn.hasRole(...LEDGER_ROLES);
  protected readonly tabs = SETUP_KINDS.filter(
    ({ readers }) => !readers || this.signIn.hasRole(...readers),
  );
  protected readonly tools = (this.kind.tools ?? []).filter(
    ({ roles }) => !roles || this.signIn.hasRole(...roles),
  );

  private readonly sheetPath = sheetPathOf(this.kind);
  protected readonly exports = (['csv', 'xlsx'] as const).flatMap((extension) => {
    if (!this.sheetPath) return [];

    const parts = { params: { extension }, query: { bom: extension === 'csv' || null } };
    return {
      label: `Export ${extension.toUpperCase()}`,
      url: urlOf(request(`GET /${this.sheetPath}.:extension`, parts)),
    };
  });

  protected readonly filters = new UrlFilters({
    search: '',
    active: '',
    supplier: '',
    serviceType: '',
    customer: '',
    batchType: '',
  });
  protected readonly filtered = computed(() => Object.values(this.filters.values()).some(Boolean));
  protected readonly list = new PagedList<SetupRecord>(() =>
    request(`GET /${this.kind.path}`, { query: this.filters.values() }),
  );
}
