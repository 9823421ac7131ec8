import { ChangeDetectionStrategy, Component } from '@angular/core';

/** The frame of the pages that come before the shell. Each child is a panel. */
@Component({
  selector: 'pp-entrance',
  template: `
    <main>
      <div class="brand"><img src="favicon.svg" alt="" width="28" height="28" /> Pre-Processor</div>
      <div class="card panels"><ng-content /></div>
    </main>
  `,
  styleUrl: './entrance.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Entrance {}
