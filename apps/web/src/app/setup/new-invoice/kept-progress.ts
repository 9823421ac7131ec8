import type { AbstractControl } from '@angular/forms';
import { fill } from '../../shared/controls/form-values';

/** Keeps a form in the browser's tab, so that a reload carries on from the same place. */
export class KeptProgress {
  /** Whether the form was filled from an earlier visit. */
  readonly resumed: boolean;

  constructor(
    private readonly name: string,
    form: AbstractControl,
  ) {
    const kept = ifStorageWorks((): unknown => JSON.parse(sessionStorage.getItem(name) ?? 'null'));
    this.resumed = Boolean(kept);
    if (kept) fill(form, kept);

    form.valueChanges.subscribe(() => {
      if (form.dirty || form.touched)
        ifStorageWorks(() => sessionStorage.setItem(name, JSON.stringify(form.getRawValue())));
    });
  }

  forget(): void {
    ifStorageWorks(() => sessionStorage.removeItem(this.name));
  }
}

/** Storage may be full or turned off, and the form works without it. */
function ifStorageWorks<Result>(use: () => Result): Result | null {
  try {
    return use();
  } catch {
    return null;
  }
}
