import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { BatchDetail } from '@preprocessor/contracts';
import { Hourglass } from 'lucide';
import { EmptyState } from '../../shared/display/empty-state';
import { FileDrop } from '../../shared/forms/file-drop';
import { OpenBatch } from '../open-batch';
import { SampleFiles } from './sample-files';

/** What a batch shows until it has lines. */
@Component({
  selector: 'pp-file-intake',
  imports: [EmptyState, FileDrop, SampleFiles],
  templateUrl: './file-intake.html',
  styles: ':host { --drop-height: 168px }',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FileIntake {
  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly icon = Hourglass;
}
