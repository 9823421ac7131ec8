import { Pipe, type PipeTransform } from '@angular/core';
import type { Batch } from '@preprocessor/contracts';

type Named = Pick<Batch, 'input' | 'batchTypeName'>;

/** A re-bill is filed under a batch type that it corrects, and must not be taken for its input. */
export const batchName = ({ input, batchTypeName }: Named): string =>
  input === 'rebill' ? `${batchTypeName} re-bill` : batchTypeName;

@Pipe({ name: 'batchName' })
export class BatchNamePipe implements PipeTransform {
  transform(batch: Named): string {
    return batchName(batch);
  }
}
