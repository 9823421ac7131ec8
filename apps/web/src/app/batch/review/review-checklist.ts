import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import {
  type BatchDetail,
  isManual,
  isWorkedOut,
  type Line,
  type Page,
} from '@preprocessor/contracts';
import { controlDifference, money, sum } from '@preprocessor/pricing';
import { CircleCheck, TriangleAlert } from 'lucide';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { formatAmount, formatCount, isNil } from '../../shared/display/figures';
import { Icon } from '../../shared/display/icon';
import { BatchHistory } from '../history/batch-history';
import { listedInvoices } from '../listed-invoices';
import { OpenBatch } from '../open-batch';

interface Finding {
  fine: boolean;
  text: string;
  /** Where on the page to see it. */
  link?: Params;
}

/** A summary of the checks that a reviewer would otherwise make by hand. */
@Component({
  selector: 'pp-review-checklist',
  imports: [Icon, RouterLink],
  templateUrl: './review-checklist.html',
  styleUrl: './review-checklist.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReviewChecklist {
  private readonly history = inject(BatchHistory);
  private readonly open = inject(OpenBatch);

  readonly batch = input.required<BatchDetail>();

  protected readonly icons = { CircleCheck, TriangleAlert };

  private readonly changedLines = this.open.keepFresh(
    new Loaded(() =>
      request('GET /batches/:id/lines', {
        params: { id: this.open.id() },
        query: { changed: true, limit: 100 },
      }),
    ),
  );

  protected readonly findings = computed((): Finding[] => {
    const batch = this.batch();
    const said = comments(this.history.comments().length);
    if (batch.reverses || isWorkedOut(batch.input)) return [problems(batch), ...said];

    const changed = this.changedLines.value();
    const edits = changed && !isManual(batch.input) ? lineChanges(batch, changed) : [];
    return [controlTotal(batch), problems(batch), ...edits, ...said];
  });
}

function controlTotal(batch: BatchDetail): Finding {
  const { invoices, control, supplier } = batch;
  const whole = invoices.flatMap(({ total, tax }) => (total && tax ? { total, tax } : []));
  if (whole.length === 0 || whole.length < invoices.length)
    return { fine: supplier === null, text: 'No invoice to check the lines against' };

  const added = (part: 'total' | 'tax') => money(sum(whole.map((invoice) => invoice[part])));
  const difference = controlDifference(control, { total: added('total'), tax: added('tax') });
  const noun = whole.length > 1 ? 'invoices' : 'invoice';
  const { first, more } = listedInvoices(batch);
  const numbers = more > 0 ? '' : first.flatMap(({ number }) => number ?? []).join(', ');

  return isNil(difference)
    ? { fine: true, text: `The lines agree with ${numbers ? `${noun} ${numbers}` : `the ${noun}`}` }
    : { fine: false, text: `The ${noun} and the lines differ by ${formatAmount(difference)}` };
}

function problems({ errors, warnings }: BatchDetail): Finding {
  if (errors > 0) return { fine: false, text: `${formatCount(errors, 'error')} to mend first` };

  return warnings > 0
    ? { fine: false, text: `No errors, and ${formatCount(warnings, 'warning')} to weigh` }
    : { fine: true, text: 'No errors or warnings' };
}

function comments(count: number): Finding[] {
  const text = `${formatCount(count, 'comment')} to read`;
  return count > 0 ? [{ fine: false, text, link: { tab: 'comments' } }] : [];
}

function lineChanges({ keyedLines }: BatchDetail, { items, next }: Page<Line>): Finding[] {
  const findings: Finding[] = [];

  if (items.length > 0) {
    const text = `${next ? 'Over ' : ''}${formatCount(items.length, 'line')} corrected or excluded`;
    findings.push({ fine: false, text, link: { tab: 'lines', changed: true } });
  }
  if (keyedLines.length > 0) {
    const text = `${formatCount(keyedLines.length, 'adjustment')} added`;
    findings.push({ fine: false, text, link: { tab: 'adjustments' } });
  }

  return findings.length > 0 ? findings : [{ fine: true, text: 'No line was corrected or added' }];
}
