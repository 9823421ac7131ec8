import { inject, Injectable, signal } from '@angular/core';
import type { SetupImport, SheetMapping } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { request } from '../../core/request';
import { FileUpload } from '../../shared/forms/file-upload';
import { SETUP_KIND, type SetupKind, sheetPathOf } from '../setup-kind';

function importPathOf(kind: SetupKind) {
  const path = sheetPathOf(kind);
  if (!path) throw new Error(`The API does not import ${kind.noun}s.`);
  return path;
}

/** The chosen file, how it is to be read, and what the server says that would do. */
@Injectable()
export class SheetImport {
  private readonly api = inject(Api);
  private asked = 0;

  readonly path = importPathOf(inject(SETUP_KIND));
  readonly upload = new FileUpload();
  readonly mapping = signal<SheetMapping>({});
  readonly preview = signal<{ file: File; outcome: SetupImport } | null>(null);

  /** Whether the preview is for an earlier mapping. */
  readonly behind = signal(false);

  choose(file: File): Promise<void> {
    this.preview.set(null);
    this.mapping.set({});
    return this.read(file);
  }

  async change(changes: SheetMapping): Promise<void> {
    const file = this.preview()?.file;
    this.mapping.update((mapping) => ({ ...mapping, ...changes }));
    if (file) await this.read(file);
  }

  /** A row that was good in the preview may have been made bad by a change to set-up since. */
  async apply(file: File, { fingerprint }: SetupImport): Promise<SetupImport> {
    const outcome = await this.api.upload(this.request(fingerprint), file);
    this.preview.set({ file, outcome });
    return outcome;
  }

  private async read(file: File): Promise<void> {
    const turn = ++this.asked;
    this.behind.set(true);

    const outcome = await this.upload.send(this.request(), file);
    if (!outcome || turn !== this.asked) return;

    this.preview.set({ file, outcome });
    this.behind.set(false);
  }

  private request(apply?: string) {
    const fields = { mapping: JSON.stringify(this.mapping()) };
    return request(`POST /${this.path}/import`, { query: { apply }, fields });
  }
}
