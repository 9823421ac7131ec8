import type { AbstractControl } from '@angular/forms';
import { tabStorage } from '../../core/tab-storage';
import { fill } from '../../shared/controls/form-values';

/** Keeps a form in the browser's tab, so that a reload carries on from the same place. */
export class KeptProgress {
  /** Whether the form was filled from an earlier visit. */
  readonly resumed: boolean;

  constructor(
    private readonly name: string,
    form: AbstractControl,
  ) {
    const kept = tabStorage.read(name);
    this.resumed = Boolean(kept);
    if (kept) fill(form, kept);

    form.valueChanges.subscribe(() => {
      if (form.dirty || form.touched) tabStorage.write(name, form.getRawValue());
    });
  }

  forget(): void {
    tabStorage.remove(this.name);
  }
}
