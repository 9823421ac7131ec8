import { afterNextRender, ElementRef, inject, Injector, signal } from '@angular/core';
import type { AbstractControl } from '@angular/forms';
import { ApiError } from '../../core/api-error';

const STALE =
  'Someone else changed this while you were working. What you typed is kept: check it against the latest, then try again.';

export interface SubmissionOptions {
  /** Must be valid before anything is sent, and takes the errors that name its fields. */
  form?: AbstractControl;
  /** Fetches the latest revision after a stale one. */
  onStale?: () => unknown;
}

/** Sends one request at a time, and shows its errors beside their fields or above the form. */
export class Submission {
  private readonly injector = inject(Injector);
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private refused: AbstractControl[] = [];

  readonly busy = signal(false);

  /** What could not be shown beside a field. */
  readonly error = signal<string | null>(null);

  /** Resolves to whether the action succeeded. */
  async run(action: () => Promise<unknown>, options: SubmissionOptions = {}): Promise<boolean> {
    if (this.busy()) return false;

    this.error.set(null);
    if (options.form && !this.check(options.form)) return false;

    this.busy.set(true);
    try {
      await action();
      return true;
    } catch (error) {
      await this.show(ApiError.from(error), options);
      return false;
    } finally {
      this.busy.set(false);
    }
  }

  private check(form: AbstractControl): boolean {
    // A server error on one field may have been fixed by changing another.
    for (const control of this.refused.splice(0)) control.updateValueAndValidity();

    form.markAllAsTouched();
    if (form.invalid) this.focusFirstError();
    return !form.invalid;
  }

  private async show(failure: ApiError, { form, onStale }: SubmissionOptions): Promise<void> {
    if (failure.stale && onStale) {
      await onStale();
      this.error.set(STALE);
      return;
    }

    let unplaced = failure.errors.length === 0;
    for (const { field, message } of failure.errors) {
      const control = form && nearestControl(form, field);
      control?.setErrors({ message });

      if (control) this.refused.push(control);
      else unplaced = true;
    }

    if (unplaced) this.error.set(failure.message);
    this.focusFirstError();
  }

  private focusFirstError(): void {
    const focus = () => this.host.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    afterNextRender({ read: focus }, { injector: this.injector });
  }
}

/** An error in `allocations.0.percent` belongs to the one control that holds `allocations`. */
function nearestControl(form: AbstractControl, field: string): AbstractControl | null {
  for (const path = field.split('.'); path.length > 0; path.pop()) {
    const control = form.get(path);
    if (control) return 'controls' in control || control.disabled ? null : control;
  }
  return null;
}
