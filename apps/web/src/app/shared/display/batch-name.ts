import { Pipe, type PipeTransform } from '@angular/core';
import { type Batch, isWorkedOut } from '@preprocessor/contracts';
import { INPUT_LABELS } from './labels';

type Named = Pick<Batch, 'input' | 'creditNote' | 'batchTypeName'>;

/** A batch that is only filed under a batch type must not be taken for that type's bill. */
export function batchName({ input, creditNote, batchTypeName }: Named): string {
  if (creditNote) return `${batchTypeName} credit note`;

  return isWorkedOut(input)
    ? `${batchTypeName} ${INPUT_LABELS[input].toLowerCase()}`
    : batchTypeName;
}

@Pipe({ name: 'batchName' })
export class BatchNamePipe implements PipeTransform {
  transform(batch: Named): string {
    return batchName(batch);
  }
}
