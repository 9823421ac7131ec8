import { computed, effect, inject, signal, untracked } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import type { AbstractControl } from '@angular/forms';
import { ActivatedRoute, Router } from '@angular/router';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import { SignIn } from '../../core/sign-in';
import { Submission } from '../../shared/forms/submission';
import { codeFor } from '../../shared/controls/code-and-name';
import {
  fill,
  revalidate,
  watched,
  blanksAsNull,
  changedFrom,
  isValues,
  type Values,
} from '../../shared/controls/form-values';
import { addersOf, editorsOf, pagesOf, SETUP_KIND, type SetupRecord } from '../setup-kind';

/** What other records and sign-ins know a record by. */
const PERMANENT_FIELDS = ['code', 'username'];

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

  /** The record's route in the API, once it has one. */
  readonly path = computed(() => this.pathOf(this.params().get('key')));
  readonly loaded = new Loaded<Stored>(this.path);
  readonly original = new Loaded<Stored>(() =>
    this.isNew ? this.pathOf(this.route.snapshot.queryParamMap.get('copy')) : null,
  );

  /** The form as it stood before the edits that are not yet saved. */
  private readonly baseline = signal<Values>({});
  private readonly typed = watched<Values>(() => this.form);
  private shownPath: string | null = null;

  readonly edits = computed(() => changedFrom(this.baseline(), this.typed()));
  readonly unsaved = computed(() => Object.keys(this.edits()).length > 0);

  /** The fields that someone else has changed and that saving would change again. */
  readonly clashes = signal<string[]>([]);

  constructor(
    /** Its controls are named after the record's fields. */
    private readonly form: AbstractControl,
    private readonly toInput: () => Values = () => blanksAsNull(this.values()),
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
  async change(fields: Values): Promise<void> {
    this.loaded.set(await this.send(fields));
  }

  async remove(): Promise<void> {
    await this.api.delete(this.path() ?? '');
    this.baseline.set(this.values());
  }

  private async add(): Promise<void> {
    const added = await this.api.post<Stored>(`/${this.kind.path}`, this.toInput());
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
    return this.api.patch(this.path() ?? '', {
      ...fields,
      revision: this.loaded.value()?.revision,
    });
  }

  /** Shows the record as it now is, with the unsaved edits laid over it. */
  private takeLatest(record: Stored): void {
    const edits = this.shownPath === this.path() ? this.edits() : {};
    const before = this.baseline();
    this.shownPath = this.path();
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

  private pathOf(key: string | null): string | null {
    return key && `/${this.kind.path}/${encodeURIComponent(key)}`;
  }
}
