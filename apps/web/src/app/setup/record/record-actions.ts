import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { Notices } from '../../core/notices';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { pagesOf, SETUP_KIND, type SetupRecord } from '../setup-kind';
import type { RecordEditor } from './record-editor';

/** What an admin can do to a saved record, besides editing it. */
@Component({
  selector: 'pp-record-actions',
  imports: [RouterLink],
  templateUrl: './record-actions.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RecordActions {
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);
  private readonly router = inject(Router);

  readonly editor = input.required<RecordEditor>();
  readonly record = input.required<SetupRecord>();

  protected readonly kind = inject(SETUP_KIND);
  protected readonly pages = pagesOf(this.kind);

  protected async setActive(active: boolean): Promise<void> {
    const action = active ? 'Reactivate' : 'Deactivate';

    await this.dialogs.confirm({
      heading: `${action} ${this.kind.labelOf(this.record())}?`,
      message: active
        ? `This ${this.kind.noun} will be available again.`
        : `This ${this.kind.noun} will not be available for new work. Its history and what is posted are kept, and it can be reactivated.`,
      action,
      run: () => this.editor().change({ active }),
      onStale: () => this.editor().loaded.reload(),
    });
  }

  protected async remove(): Promise<void> {
    const label = this.kind.labelOf(this.record());
    const instead = this.record().active === undefined ? 'given an end date' : 'deactivated';

    const deleted = await this.dialogs.confirm({
      heading: `Delete ${label}?`,
      message: `This cannot be undone. A ${this.kind.noun} that is in use cannot be deleted, and is ${instead} instead.`,
      action: 'Delete',
      danger: true,
      run: () => this.editor().remove(),
    });
    if (!deleted) return;

    this.notices.done(`Deleted ${label}.`);
    await this.router.navigate([this.pages.list], { replaceUrl: true });
  }
}
