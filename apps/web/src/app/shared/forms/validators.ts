import type { AbstractControl, ValidationErrors } from '@angular/forms';

/** Unlike Angular's own, it does not take spaces for an answer. */
export function required({ value }: AbstractControl<unknown>): ValidationErrors | null {
  const given = typeof value === 'string' ? value.trim() : value;
  const empty = given === null || given === '' || (Array.isArray(given) && given.length === 0);
  return empty ? { required: true } : null;
}
