import { computed, inject, Injectable, Injector, type Type } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import { type BatchDetail, isManual, isOpen } from '@preprocessor/contracts';
import { taxRateIn } from '@preprocessor/pricing';
import { Api } from '../core/api';
import { onBatchChange } from '../core/live-updates';
import { Loaded, type Loading, reloadOn } from '../core/loaded';
import { Notices } from '../core/notices';
import { type AnyParts, request, uncheckedRequest, urlOf } from '../core/request';
import type { Bare, Body, Exact, ExactParts, Parts, Query, RouteKey } from '../core/route-parts';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import type { ReasonRequest } from '../shared/dialogs/reason-dialog';
import { FileUpload } from '../shared/forms/file-upload';

/** The routes that change a batch and answer with it. */
type Change = Exclude<
  Extract<RouteKey, `POST /batches/:id/${string}`>,
  `POST /batches/:id/disputes${'' | '/several'}`
>;
type ChangeWithReason = {
  [Key in Change]: Body<Key> extends { reason: unknown } ? Key : never;
}[Change];

type Edit = Omit<Body<'PATCH /batches/:id'>, 'revision'>;

/** What `OpenBatch` adds to each change. */
type Supplied = 'id' | 'revision';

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
  readonly loaded = new Loaded(() => request('GET /batches/:id', { params: { id: this.id() } }));
  readonly upload = new FileUpload();
  readonly reload = () => this.loaded.reload();

  readonly revenueLabel = computed(() => {
    const batch = this.loaded.value();
    return batch && isOpen(batch.status) ? 'Preliminary revenue' : 'Revenue';
  });

  /** The percentage at which tax is proposed: that of the batch's own month. */
  readonly taxRate = computed(() =>
    taxRateIn(
      this.signIn.organisation()?.taxRates ?? [],
      this.loaded.value()?.period ?? this.signIn.currentPeriod(),
    ),
  );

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
  readonly serviceQuery = computed((): Query<'GET /services'> => {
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

  post(key: Bare<Change, Supplied>): Promise<void>;
  post<Key extends Change, Given extends Parts<Key, Supplied>>(
    key: Key,
    parts: ExactParts<Given, Key, Supplied>,
  ): Promise<void>;
  post(key: Change, parts?: AnyParts): Promise<void> {
    return this.send(key, parts);
  }

  /** `edit` may return null, if the latest batch needs no change. */
  patch<Given extends Edit>(edit: (batch: BatchDetail) => Exact<Given, Edit> | null): Promise<void>;
  patch(edit: (batch: BatchDetail) => Edit | null): Promise<void> {
    return this.write(async (batch) => {
      const change = edit(batch);
      if (!change) return batch;

      const { id, revision } = batch;
      return this.api.call('PATCH /batches/:id', { params: { id }, body: { revision, ...change } });
    });
  }

  /** For a change made with one click, which has no form to show an error in. */
  async postNow<Key extends Change, Given extends Parts<Key, Supplied>>(
    key: Key,
    parts: ExactParts<Given, Key, Supplied>,
  ): Promise<void>;
  async postNow(key: Change, parts: AnyParts): Promise<void> {
    try {
      await this.send(key, parts);
    } catch (error) {
      this.notices.failed(error);
      await this.reload();
    }
  }

  async postWithReason<Key extends ChangeWithReason>(
    key: Key,
    question: Omit<ReasonRequest, 'run'> & Parts<Key, Supplied | 'reason'>,
  ): Promise<void>;
  async postWithReason(
    key: ChangeWithReason,
    { params, ...question }: Omit<ReasonRequest, 'run'> & AnyParts,
  ): Promise<void> {
    const run = (reason: string) => this.send(key, { params, body: { reason } });
    await this.dialogs.askReason({ ...question, run, onStale: this.reload });
  }

  async sendFile(file: File, replaces?: string): Promise<void> {
    const parts = { params: { id: this.id() }, query: { replaces } };
    await this.upload.send(request('POST /batches/:id/files', parts), file);
    await this.reload();
  }

  fileUrl(fileId: string | number, id = this.id()): string {
    return urlOf(request('GET /batches/:id/files/:fileId', { params: { id, fileId } }));
  }

  /** Opens a dialog that can inject this batch. */
  async openDialog(component: Type<unknown>, data: unknown, width = '560px'): Promise<void> {
    await this.dialogs.open(component, data, { injector: this.injector, width });
  }

  private send(key: Change, { params, body }: AnyParts = {}): Promise<void> {
    return this.write(({ id, revision }) =>
      this.api.send(
        uncheckedRequest(key, { params: { ...params, id }, body: { revision, ...body } }),
      ),
    );
  }
}
