import { computed, inject, type Signal } from '@angular/core';
import type { Page, SampleFile } from '@preprocessor/contracts';
import { Loaded } from '../core/loaded';
import { SignIn } from '../core/sign-in';

/** The files that the demo offers for upload. Outside the demo there are none. */
export function demoSamples(): Signal<SampleFile[]> {
  const signIn = inject(SignIn);
  const samples = new Loaded<Page<SampleFile>>(() => (signIn.demo() ? '/samples' : null));

  return computed(() => samples.value()?.items ?? []);
}
