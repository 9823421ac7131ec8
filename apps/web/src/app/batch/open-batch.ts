import { computed, inject, Injectable, Injector, type Type } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { type BatchDetail, type BatchEdit, isManual, isOpen } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { onBatchChange } from '../core/live-updates';
import { Loaded, type Loading, reloadOn } from '../core/loaded';
import { Notices } from '../core/notices';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import type { ReasonRequest } from '../shared/dialogs/reason-dialog';
import { FileUpload } from '../shared/forms/file-upload';

export const isUnsubmitted = ({ status }: BatchDetail): boolean =>
  status === 'awaiting-input' || status === 'importing' || status === 'keying';

/** The batch in the URL: its latest state, what this person may do to it, and the way to do it. */
@Injectable()
export class OpenBatch {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly injector = inject(Injector);
  private readonly notices = inject(Notices);
  private readonly signIn = inject(SignIn);
  private readonly params = toSignal(inject(ActivatedRoute).paramMap, { requireSync: true });
  private writes: Promise<unknown> = Promise.resolve();

  readonly id = computed(() => this.params().get('id') ?? '');
  readonly path = computed(() => `/batches/${encodeURIComponent(this.id())}`);
  readonly loaded = new Loaded<BatchDetail>(this.path);
  readonly upload = new FileUpload();
  readonly reload = () => this.loaded.reload();

  readonly revenueLabel = computed(() => {
    const batch = this.loaded.value();
    return batch && isOpen(batch.status) ? 'Preliminary revenue' : 'Revenue';
  });

  readonly canKey = computed(() => {
    const batch = this.loaded.value();
    return batch?.task?.kind === 'keying' && batch.cannotDecide === null;
  });

  /** A manual batch's lines are changed in its keying form instead. */
  readonly canChangeLines = computed(() => {
    const batch = this.loaded.value();
    return this.canKey() && batch !== undefined && !isManual(batch.input);
  });

  readonly canUpload = computed(() => {
    const batch = this.loaded.value();
    if (!batch || !this.signIn.hasRole('keyer', 'supervisor')) return false;

    return batch.input === 'semi-manual'
      ? isUnsubmitted(batch)
      : batch.input === 'automatic-file' && batch.status === 'keying';
  });

  /** Narrows a search of services to those that this batch can bill. */
  readonly serviceQuery = computed(() => {
    const supplier = this.loaded.value()?.supplier;
    return supplier ? { supplier } : { own: true };
  });

  /** Changes whenever the batch's charges, lines or problems may have. */
  private readonly content = computed(() => {
    const { revision, status, errors, warnings } = this.loaded.value() ?? {};
    return [revision, status, errors, warnings].join();
  });

  constructor() {
    onBatchChange(() => void this.reload(), this.id);
  }

  /** Reloads something of the batch's whenever its content changes. */
  keepFresh<List extends Loading>(list: List): List {
    reloadOn(this.content, list);
    return list;
  }

  /** Sends this person's changes in turn, so that each names the revision the last one left. */
  write(send: (batch: BatchDetail) => Promise<BatchDetail>): Promise<void> {
    const id = this.id();
    const written = this.writes.then(async () => {
      const batch = this.loaded.value();
      if (batch?.id !== id) return;

      const answer = await send(batch);
      if (answer.id !== this.id()) return;

      // The workflow may have moved on, and said so, before this answer arrived.
      this.loaded.set(answer);
      void this.reload();
    });

    this.writes = written.catch(() => undefined);
    return written;
  }

  post(route: string, body: object = {}): Promise<void> {
    return this.write(({ revision }) => this.api.post(this.path() + route, { revision, ...body }));
  }

  /** `edit` may answer null, where the latest batch needs no change. */
  patch(edit: (batch: BatchDetail) => Omit<BatchEdit, 'revision'> | null): Promise<void> {
    return this.write(async (batch) => {
      const change = edit(batch);
      return change ? this.api.patch(this.path(), { revision: batch.revision, ...change }) : batch;
    });
  }

  /** For a change made with one click, which has no form to show a refusal in. */
  async postNow(route: string, body: object = {}): Promise<void> {
    try {
      await this.post(route, body);
    } catch (error) {
      this.notices.failed(error);
      await this.reload();
    }
  }

  async postWithReason(route: string, request: Omit<ReasonRequest, 'run'>): Promise<void> {
    const run = (reason: string) => this.post(route, { reason });
    await this.dialogs.askReason({ ...request, run, onStale: this.reload });
  }

  async sendFile(file: File, replaces?: string): Promise<void> {
    await this.upload.send(`${this.path()}/files`, file, { query: { replaces } });
    await this.reload();
  }

  /** Opens a dialog that can inject this batch. */
  async openDialog(component: Type<unknown>, data: unknown, width = '560px'): Promise<void> {
    await this.dialogs.open(component, data, { injector: this.injector, width });
  }
}
