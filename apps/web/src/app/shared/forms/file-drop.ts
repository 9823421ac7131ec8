import { ChangeDetectionStrategy, Component, input, output, signal } from '@angular/core';
import { Upload } from 'lucide';
import { Icon } from '../display/icon';
import type { FileUpload } from './file-upload';

/** Takes files by drop or by browsing. Its content says which files are wanted. */
@Component({
  selector: 'pp-file-drop',
  imports: [Icon],
  templateUrl: './file-drop.html',
  styleUrl: './file-drop.css',
  host: {
    '(dragover)': '$event.preventDefault(); over.set(true)',
    '(dragleave)': 'over.set(false)',
    '(drop)': '$event.preventDefault(); take($event.dataTransfer?.files)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FileDrop {
  readonly label = input('Choose a file');
  readonly accept = input('');

  /** The upload whose progress and error to show. */
  readonly upload = input<FileUpload>();

  /** Emits once for each file. */
  readonly chosen = output<File>();

  protected readonly icon = Upload;
  protected readonly over = signal(false);

  protected take(files: FileList | null | undefined): void {
    this.over.set(false);
    for (const file of files ?? []) this.chosen.emit(file);
  }
}
