import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { Task } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Notices } from '../core/notices';
import { SignIn } from '../core/sign-in';

/** Says whom a task is with, and claims or releases it. */
@Component({
  selector: 'pp-task-claim',
  templateUrl: './task-claim.html',
  styles: ':host { display: inline-flex; align-items: center; gap: 8px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskClaim {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly signIn = inject(SignIn);

  readonly task = input.required<Task>();

  /** Whether this person may decide the task. */
  readonly offered = input(true);
  readonly changed = output();

  protected readonly mine = computed(() => this.task().assignee?.id === this.signIn.user()?.id);

  protected async toggle(): Promise<void> {
    try {
      const action = this.mine() ? 'release' : 'claim';
      await this.api.call(`POST /tasks/:id/${action}`, { params: { id: this.task().id } });
    } catch (error) {
      this.notices.failed(error);
    }
    this.changed.emit();
  }
}
