import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { DomSanitizer } from '@angular/platform-browser';
import type { Attachment, BatchDetail } from '@preprocessor/contracts';
import { ExternalLink, FoldVertical, Paperclip, Trash2, UnfoldVertical } from 'lucide';
import { OpenBatch } from '../batch/open-batch';
import { request, urlOf } from '../core/request';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Icon } from '../shared/display/icon';
import { FileDrop } from '../shared/forms/file-drop';
import { FileUpload } from '../shared/forms/file-upload';

/** The browser's own viewer, with the page as wide as the pane and nothing around it. */
const PDF_VIEW = '#toolbar=0&navpanes=0&view=FitH';

/** The scanned invoice. Whoever may key the batch can attach and remove scans. */
@Component({
  selector: 'pp-attachment-viewer',
  imports: [FileDrop, Icon],
  templateUrl: './attachment-viewer.html',
  styleUrl: './attachment-viewer.css',
  host: {
    class: 'card',
    role: 'region',
    'aria-label': 'Scan',
    '[class.showing]': 'shown()',
    '[hidden]': '!shown() && !open.canKey()',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AttachmentViewer {
  private readonly dialogs = inject(Dialogs);
  private readonly sanitizer = inject(DomSanitizer);

  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly upload = new FileUpload();
  protected readonly chosen = signal<string | null>(null);
  protected readonly enlarged = signal(false);
  protected readonly icons = { ExternalLink, FoldVertical, Paperclip, Trash2, UnfoldVertical };
  protected readonly accepted = '.pdf,.png,.jpg,.jpeg';
  protected readonly showsPdfs = navigator.pdfViewerEnabled;

  protected readonly shown = computed(() => {
    const { attachments } = this.batch();
    return attachments.find(({ id }) => id === this.chosen()) ?? attachments.at(0);
  });

  protected readonly url = computed(() =>
    urlOf(
      request('GET /batches/:id/attachments/:attachmentId', {
        params: { id: this.batch().id, attachmentId: this.shown()?.id ?? '' },
      }),
    ),
  );

  /** The address is made of the server's own ids, never of anything typed. */
  protected readonly pdfUrl = computed(() =>
    this.sanitizer.bypassSecurityTrustResourceUrl(this.url() + PDF_VIEW),
  );

  protected async attach(file: File | null | undefined): Promise<void> {
    if (!file) return;

    await this.open.write(async (batch) => {
      const answer = await this.upload.send(
        request('POST /batches/:id/attachments', { params: { id: batch.id } }),
        file,
      );
      if (answer) this.chosen.set(answer.attachments.at(-1)?.id ?? null);
      return answer ?? batch;
    });
  }

  protected async remove({ id, name }: Attachment): Promise<void> {
    await this.dialogs.confirm({
      heading: `Remove ${name}?`,
      message: 'The reviewer will no longer see it. The batch’s history keeps its name.',
      action: 'Remove scan',
      danger: true,
      run: () =>
        this.open.post('POST /batches/:id/attachments/:attachmentId/remove', {
          params: { attachmentId: id },
        }),
      onStale: this.open.reload,
    });
  }
}
