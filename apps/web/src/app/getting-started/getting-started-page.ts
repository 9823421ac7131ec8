import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Check } from 'lucide';
import { SignIn } from '../core/sign-in';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { Progress } from './progress';
import { STEPS } from './steps';

@Component({
  selector: 'pp-getting-started-page',
  imports: [Icon, LoadState, RouterLink],
  templateUrl: './getting-started-page.html',
  styleUrl: './getting-started-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class GettingStartedPage {
  protected readonly signIn = inject(SignIn);
  protected readonly progress = inject(Progress);
  protected readonly tick = Check;

  protected readonly steps = computed(() => {
    const taken = this.progress.taken.value();
    const next = STEPS.find(({ key }) => !taken?.[key]);

    return STEPS.map((step) => {
      const ways = step.ways.filter(({ roles }) => !roles || this.signIn.hasRole(...roles));
      const otherwise = ways[0] === step.ways[0] ? undefined : step.otherwise;

      return { ...step, ways, otherwise, done: taken?.[step.key], next: step === next };
    });
  });

  constructor() {
    // The admin may just have given themselves a role.
    void this.signIn.resume();
  }
}
