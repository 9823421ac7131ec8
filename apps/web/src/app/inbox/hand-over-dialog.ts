import { DIALOG_DATA } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { InboxTask, TaskResult, User } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { LoadState } from '../shared/display/load-state';
import { CountPipe } from '../shared/display/pipes';
import { Field } from '../shared/forms/field';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';
import { ReassignmentFields, reassignmentForm } from './reassignment-fields';
import { TaskResults } from './task-results';

/** Gives all of one person's tasks to another. */
@Component({
  selector: 'pp-hand-over-dialog',
  imports: [
    CountPipe,
    DialogFrame,
    Field,
    LoadState,
    ReactiveFormsModule,
    ReassignmentFields,
    TaskResults,
  ],
  templateUrl: './hand-over-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HandOverDialog {
  private readonly api = inject(Api);
  private readonly people = inject<User[]>(DIALOG_DATA);

  protected readonly from = new FormControl<string | null>(null, required);
  protected readonly reassignment = reassignmentForm();
  protected readonly submission = new Submission();
  protected readonly results = signal<TaskResult[] | null>(null);
  protected readonly tasks = new Loaded(() =>
    request('GET /tasks', { query: { view: 'all', limit: 1000 } }),
  );

  private readonly form = new FormGroup({ from: this.from, reassignment: this.reassignment });
  private readonly giver = toSignal(this.from.valueChanges);

  protected readonly holders = computed(() =>
    this.people
      .map(({ id, name }) => ({ id, name, held: this.tasksOf(id).length }))
      .filter(({ held }) => held > 0),
  );

  /** Those whose role suits at least one of the tasks. */
  protected readonly takers = computed(() => {
    const wanted = this.tasksOf(this.giver()).flatMap(({ roles }) => roles);
    return this.people.filter(
      ({ id, active, roles }) =>
        active && id !== this.giver() && roles.some((role) => wanted.includes(role)),
    );
  });

  constructor() {
    this.from.valueChanges.pipe(takeUntilDestroyed()).subscribe(() => {
      this.reassignment.controls.to.reset();
    });
  }

  protected async handOver(): Promise<void> {
    const action = async () => {
      const handOver = { from: this.from.value, ...this.reassignment.getRawValue() };
      this.results.set((await this.api.call('POST /tasks/reassign', { body: handOver })).items);
    };
    await this.submission.run(action, { form: this.form });
  }

  private tasksOf(person: string | null | undefined): InboxTask[] {
    return (
      this.tasks.value()?.items.filter(({ assignee }) => assignee && assignee.id === person) ?? []
    );
  }
}
