import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import type { BatchDetail } from '@preprocessor/contracts';
import { decimal, money } from '@preprocessor/pricing';
import { Plus, Undo2 } from 'lucide';
import { LooseCredits } from '../batch/disputes/loose-credits';
import { OpenBatch } from '../batch/open-batch';
import { ProblemItem } from '../batch/problems/problem-item';
import { Notices } from '../core/notices';
import { isDecimal, isNil } from '../shared/display/figures';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { TaxNamePipe } from '../shared/display/tax-name';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';
import { AttachmentViewer } from './attachment-viewer';
import { LineGrid } from './grid/line-grid';
import type { Typed } from './invoice-draft';
import { InvoiceHeader } from './invoice-header';
import { InvoiceLines } from './invoice-lines';
import { InvoiceOpening } from './invoice-opening';
import { InvoiceProblems } from './invoice-problems';
import { InvoiceSender } from './invoice-sender';
import { KeyedInvoice } from './keyed-invoice';
import { LinesToolbar } from './lines-toolbar';
import { InvoiceReuse } from './reuse/invoice-reuse';
import { ServiceDirectory } from './service-directory';

/** The whole keying form of a single manual or a multi manual batch. */
@Component({
  selector: 'pp-manual-invoice-form',
  imports: [
    AttachmentViewer,
    FormError,
    Icon,
    InvoiceHeader,
    LineGrid,
    LinesToolbar,
    LoadState,
    LooseCredits,
    ProblemItem,
    TaxNamePipe,
  ],
  providers: [
    InvoiceLines,
    InvoiceOpening,
    InvoiceProblems,
    InvoiceReuse,
    InvoiceSender,
    KeyedInvoice,
    ServiceDirectory,
  ],
  templateUrl: './manual-invoice-form.html',
  styleUrl: './manual-invoice-form.css',
  host: {
    class: 'stack',
    '(keydown.control.enter)': 'submit()',
    '(keydown.meta.enter)': 'submit()',
    '(window:pagehide)': 'opening.keepTyping()',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ManualInvoiceForm {
  private readonly open = inject(OpenBatch);
  private readonly notices = inject(Notices);
  private readonly invoice = inject(KeyedInvoice);
  private readonly sender = inject(InvoiceSender);
  private readonly grid = viewChild(LineGrid);
  private readonly problemList = viewChild<ElementRef<HTMLElement>>('problemList');
  private readonly injector = inject(Injector);
  private readonly sent = signal<Typed | null>(null);

  readonly batch = input.required<BatchDetail>();

  /** The batch has been saved or submitted. */
  readonly changed = output();

  protected readonly lines = inject(InvoiceLines);
  protected readonly opening = inject(InvoiceOpening);
  protected readonly problems = inject(InvoiceProblems);
  protected readonly submission = new Submission();
  protected readonly icons = { Plus, Undo2 };

  /** The control total cannot show this, yet the GST inside an amount decides its cost. */
  protected readonly taxDiffers = computed(() => {
    const [difference, tax] = [this.invoice.difference(), this.invoice.header().invoice?.tax];
    const agreed = this.lines.sheet().includesTax && difference !== null && isNil(difference);
    return agreed && isDecimal(tax) && !decimal(tax).eq(money(this.lines.tax()));
  });

  /** An API error is about the invoice as it was sent, so the next keystroke clears it. */
  protected readonly refused = computed(
    () => this.submission.error() !== null && this.sent() === this.invoice.typed(),
  );

  protected async check(): Promise<void> {
    if (!(await this.run(() => this.sender.check()))) return;

    const { errors, warnings } = this.open.loaded.value() ?? this.batch();
    this.notices.done(errors + warnings > 0 ? 'Checked: see the problems.' : 'No problems found.');
    this.changed.emit();
  }

  protected async submit(): Promise<void> {
    if (await this.run(() => this.sender.submit())) this.changed.emit();
  }

  private async run(action: () => Promise<void>): Promise<boolean> {
    const { revision } = this.batch();
    this.grid()?.leave();
    this.lines.demanded.set(true);

    const options = { form: this.invoice.form.group, onStale: this.open.reload };
    const done = await this.submission.run(action, options);
    this.sent.set(this.invoice.typed());

    const reveal = () => this.problemList()?.nativeElement.scrollIntoView({ block: 'nearest' });
    const checked = this.open.loaded.value()?.revision !== revision;
    if (checked && this.open.canKey()) afterNextRender(reveal, { injector: this.injector });
    return done;
  }
}
