import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { BatchDetail, SampleFile } from '@preprocessor/contracts';
import { demoSamples } from '../../batches/demo-samples';
import { Api } from '../../core/api';
import { request, urlOf } from '../../core/request';
import { Amount } from '../../shared/display/amount';
import { DayPipe, PeriodPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { OpenBatch } from '../open-batch';

const fileOf = ({ name }: SampleFile) => request('GET /samples/:name', { params: { name } });

@Component({
  selector: 'pp-sample-files',
  imports: [Amount, DayPipe, FormError, PeriodPipe, TaxNamePipe],
  templateUrl: './sample-files.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SampleFiles {
  private readonly api = inject(Api);
  private readonly open = inject(OpenBatch);
  private readonly all = demoSamples();

  readonly batch = input.required<BatchDetail>();

  protected readonly submission = new Submission();
  protected readonly samples = computed(() =>
    this.all().filter(({ batchType }) => batchType === this.batch().batchType),
  );

  protected linkTo(sample: SampleFile): string {
    return urlOf(fileOf(sample));
  }

  protected async use(sample: SampleFile): Promise<void> {
    await this.submission.run(async () => {
      await this.open.sendFile(await this.api.download(fileOf(sample), sample.name));
    });
  }
}
