import { computed, inject, Injectable } from '@angular/core';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { STEPS } from './steps';

/** Progress through the getting-started checklist. It is loaded only for an admin. */
@Injectable({ providedIn: 'root' })
export class Progress {
  private readonly signIn = inject(SignIn);

  readonly taken = new Loaded(() =>
    this.signIn.hasRole('admin') ? request('GET /getting-started') : null,
  );

  readonly underWay = computed(() => this.taken.value()?.finalised === false);
  readonly count = computed(() => STEPS.filter(({ key }) => this.taken.value()?.[key]).length);
  readonly total = STEPS.length;
}
