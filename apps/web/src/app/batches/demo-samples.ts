import { computed, inject, type Signal } from '@angular/core';
import type { SampleFile } from '@preprocessor/contracts';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';

/** The files that the demo offers for upload. Outside the demo there are none. */
export function demoSamples(): Signal<SampleFile[]> {
  const signIn = inject(SignIn);
  const samples = new Loaded(() => (signIn.demo() ? request('GET /samples') : null));

  return computed(() => samples.value()?.items ?? []);
}
