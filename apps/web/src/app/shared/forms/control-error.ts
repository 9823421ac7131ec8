import type { AbstractControl } from '@angular/forms';

/** A validator says what is wrong as `{ message }`. Errors show once the field has been left. */
export function errorOf(control: AbstractControl | null | undefined): string | null {
  if (!control?.errors || !control.touched) return null;

  const message: unknown = control.errors['message'];
  if (typeof message === 'string') return message;

  return control.hasError('required') ? 'This is required.' : 'This is not valid.';
}
