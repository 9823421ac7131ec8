import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { BatchFile } from '@preprocessor/contracts';
import { FileSizePipe } from '../../shared/display/pipes';

@Component({
  selector: 'pp-import-progress',
  imports: [FileSizePipe],
  templateUrl: './import-progress.html',
  styles: 'progress { width: 240px }',
  host: { class: 'callout info stack tight', role: 'status' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ImportProgress {
  readonly files = input.required<BatchFile[]>();

  protected readonly unread = computed(() => this.files().filter(({ imported }) => !imported));
}
