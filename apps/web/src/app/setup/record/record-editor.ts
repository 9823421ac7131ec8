import { computed, effect, inject, signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import type { AbstractControl } from '@angular/forms';
import { ActivatedRoute, Router } from '@angular/router';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import {
  type InputAt,
  type RecordAt,
  type RecordPath,
  recordRequests,
  type RecordRequests,
} from '../../core/record-requests';
import type { ApiRequest } from '../../core/request';
import type { Exact } from '../../core/route-parts';
import { SignIn } from '../../core/sign-in';
import { Submission } from '../../shared/forms/submission';
import { codeFor } from '../../shared/controls/code-and-name';
import {
  fill,
  revalidate,
  watched,
  changedFrom,
  isValues,
  type Values,
} from '../../shared/controls/form-values';
import { addersOf, editorsOf, pagesOf, SETUP_KIND, type SetupRecord } from '../setup-kind';

/** Identifiers that other records and sign-ins refer to, so they cannot be edited. */
const PERMANENT_FIELDS = ['code', 'username'];

/** An editor for the records at `path`. Every field that `toInput` gives must be one of theirs. */
export function recordEditor<Path extends RecordPath, Input extends Values>(
  path: Path,
  form: AbstractControl,
  toInput: () => Exact<Input, InputAt[Path]>,
): RecordEditor<RecordAt[Path]> {
  return new RecordEditor(recordRequests(path), form, toInput);
}

/** Loads the route's record into a form and saves it, or adds one where the route names none. */
export class RecordEditor<Stored extends SetupRecord = SetupRecord> {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly notices = inject(Notices);
  private readonly route = inject(ActivatedRoute);
  private readonly params = toSignal(this.route.paramMap, { requireSync: true });

  readonly kind = inject(SETUP_KIND);
  readonly isNew = !this.params().has('key');
  readonly readOnly = !inject(SignIn).hasRole(
    ...(this.isNew ? addersOf(this.kind) : editorsOf(this.kind)),
  );
  readonly submission = new Submission();

  /** The record's code or id, once it has one. */
  readonly key = computed(() => this.params().get('key'));
  readonly loaded = new Loaded(() => this.read(this.key()));
  readonly original = new Loaded(() =>
    this.isNew ? this.read(this.route.snapshot.queryParamMap.get('copy')) : null,
  );

  readonly history = computed(() => {
    const key = this.key();
    return key ? this.requests.history(key) : null;
  });

  /** The form as it stood before the edits that are not yet saved. */
  private readonly baseline = signal<Values>({});
  private readonly typed = watched<Values>(() => this.form);
  private shownKey: string | null = null;

  readonly edits = computed(() => changedFrom(this.baseline(), this.typed()));
  readonly unsaved = computed(() => Object.keys(this.edits()).length > 0);

  /** The fields that someone else has changed and that saving would change again. */
  readonly clashes = signal<string[]>([]);

  constructor(
    private readonly requests: RecordRequests<Stored>,
    /** Its controls are named after the record's fields. */
    private readonly form: AbstractControl,
    private readonly toInput: () => Values,
  ) {
    this.show(this.isNew ? this.route.snapshot.queryParams : {});

    effect(() => {
      const [record, original] = [this.loaded.value(), this.original.value()];
      untracked(() => {
        if (record) this.takeLatest(record);
        if (original) this.showCopy(original);
      });
    });
  }

  /** Resolves to whether it was saved. */
  save(): Promise<boolean> {
    revalidate(this.form);
    const action = () => (this.isNew ? this.add() : this.saveEdits());
    return this.submission.run(action, { form: this.form, onStale: () => this.loaded.reload() });
  }

  /** Changes these fields alone. What is typed in the others stays typed. */
  async change(fields: Partial<InputAt[RecordPath]>): Promise<void> {
    this.loaded.set(await this.send(fields));
  }

  async remove(): Promise<void> {
    await this.api.send(this.requests.remove(this.key() ?? ''));
    this.baseline.set(this.values());
  }

  private async add(): Promise<void> {
    const added = await this.api.send(this.requests.add(this.toInput()));
    this.baseline.set(this.values());

    this.notices.done(`Added the ${this.kind.noun} ${this.kind.labelOf(added)}.`);
    await this.router.navigate([pagesOf(this.kind).list, this.kind.keyOf(added)], {
      replaceUrl: true,
    });
  }

  private async saveEdits(): Promise<void> {
    const sent = this.values();
    const edited = Object.entries(this.toInput()).filter(([field]) => field in this.edits());
    const saved = await this.send(Object.fromEntries(edited));

    this.baseline.set(sent);
    this.loaded.set(saved);
    this.notices.done(`Saved ${this.kind.labelOf(saved)}.`);
  }

  private send(fields: Values): Promise<Stored> {
    const revision = this.loaded.value()?.revision ?? null;
    return this.api.send(this.requests.change(this.key() ?? '', { ...fields, revision }));
  }

  /** Shows the record as it now is, with the unsaved edits laid over it. */
  private takeLatest(record: Stored): void {
    const edits = this.shownKey === this.key() ? this.edits() : {};
    const before = this.baseline();
    this.shownKey = this.key();
    this.show(record);

    const theirs = changedFrom(before, this.baseline());
    fill(this.form, { ...this.baseline(), ...edits });
    this.clashes.set(Object.keys(this.edits()).filter((field) => field in theirs));
  }

  private showCopy(original: Stored): void {
    const name = `Copy of ${this.kind.labelOf(original)}`;
    this.show({ ...original, name, code: codeFor(name) });
  }

  private show(record: unknown): void {
    fill(this.form, record);

    if (this.readOnly) this.form.disable();
    if (!this.isNew) for (const field of PERMANENT_FIELDS) this.form.get(field)?.disable();
    this.baseline.set(this.values());
  }

  private values(): Values {
    const values: unknown = this.form.getRawValue();
    return isValues(values) ? values : {};
  }

  private read(key: string | null): ApiRequest<Stored> | null {
    return key ? this.requests.read(key) : null;
  }
}
