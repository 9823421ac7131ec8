import { DecimalPipe } from '@angular/common';
import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { Amount } from '../../../shared/display/amount';
import { FileSizePipe, PeriodPipe } from '../../../shared/display/pipes';
import { ReadLines } from '../../formats/read-lines';
import type { Trial } from './source-tester';

const VIEWS = ['Lines', 'Totals', 'Problems'] as const;

/** What a test of a source found, or why it could not go on. */
@Component({
  selector: 'pp-source-preview',
  imports: [Amount, DecimalPipe, FileSizePipe, PeriodPipe, ReadLines],
  templateUrl: './source-preview.html',
  styleUrl: './source-preview.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SourcePreview {
  readonly trial = input.required<Trial>();

  /** The admin has checked this host key, and trusts it. */
  readonly pinned = output<string>();

  protected readonly views = VIEWS;
  protected readonly view = linkedSignal<(typeof VIEWS)[number]>(() =>
    this.trial().found?.inspection?.errorCount ? 'Problems' : 'Lines',
  );

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

    afterRenderEffect(() => {
      this.trial();
      host.scrollIntoView({ block: 'nearest' });
    });
  }
}
