import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { BatchDetail, BatchFile } from '@preprocessor/contracts';
import { CountPipe, FileSizePipe } from '../../shared/display/pipes';
import { FileDrop } from '../../shared/forms/file-drop';
import { OpenBatch } from '../open-batch';

@Component({
  selector: 'pp-file-list',
  imports: [CountPipe, FileDrop, FileSizePipe],
  templateUrl: './file-list.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FileList {
  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);

  protected async replace({ id }: BatchFile, box: HTMLInputElement): Promise<void> {
    const replacement = box.files?.[0];
    box.value = '';
    if (replacement) await this.open.sendFile(replacement, id);
  }

  protected remove({ id, name }: BatchFile): Promise<void> {
    return this.open.postWithReason('POST /batches/:id/files/:fileId/remove', {
      params: { fileId: id },
      heading: `Remove ${name}?`,
      message: 'Its lines leave the batch, with any corrections made to them.',
      action: 'Remove file',
      danger: true,
    });
  }
}
