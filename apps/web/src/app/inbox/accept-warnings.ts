import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { CountPipe } from '../shared/display/pipes';

/** The checkbox that a reviewer must tick to approve a batch with warnings. */
@Component({
  selector: 'pp-accept-warnings',
  imports: [CountPipe],
  templateUrl: './accept-warnings.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AcceptWarnings {
  readonly count = input.required<number>();

  protected readonly accepted = signal(false);
  protected readonly reminded = signal(false);

  /** Says whether the box is ticked, and asks for that if it is not. */
  confirm(): boolean {
    this.reminded.set(true);
    return this.accepted();
  }
}
