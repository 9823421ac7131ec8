import { Pipe, type PipeTransform } from '@angular/core';
import { type Batch, isWorkedOut } from '@preprocessor/contracts';
import { INPUT_LABELS } from './labels';

type Named = Pick<Batch, 'input' | 'batchTypeName'>;

/** A re-bill, a dispute or an accrual is filed under a batch type, and must not be taken for its input. */
export const batchName = ({ input, batchTypeName }: Named): string =>
  isWorkedOut(input) ? `${batchTypeName} ${INPUT_LABELS[input].toLowerCase()}` : batchTypeName;

@Pipe({ name: 'batchName' })
export class BatchNamePipe implements PipeTransform {
  transform(batch: Named): string {
    return batchName(batch);
  }
}
