import { CdkConnectedOverlay } from '@angular/cdk/overlay';
import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { UserRoundX, X } from 'lucide';
import { Notices } from '../../core/notices';
import { ApiError } from '../../core/api-error';
import { SignIn } from '../../core/sign-in';
import { Amount } from '../../shared/display/amount';
import { Icon } from '../../shared/display/icon';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { InvoiceLines } from '../invoice-lines';
import { COLUMNS } from './columns';
import { GridCursor, idOf } from './grid-cursor';
import { type Action, actionFor, nextAwaited } from './grid-keys';
import { gridView } from './grid-view';
import { pasteBlock, readBlock } from './paste-block';
import { MOST_ROWS, type Place, textIn, withKeptToggled, withoutRow, withRowAfter } from './rows';
import { ServiceSuggestions } from './service-suggestions';

/** The invoice's lines, keyed as in a spreadsheet. `grid-keys.ts` says what each key does. */
@Component({
  selector: 'pp-line-grid',
  imports: [Amount, CdkConnectedOverlay, Icon, TaxNamePipe],
  templateUrl: './line-grid.html',
  styleUrl: './line-grid.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LineGrid {
  private readonly signIn = inject(SignIn);
  private readonly notices = inject(Notices);

  /** Enter was pressed on a blank last line. */
  readonly finished = output();

  protected readonly lines = inject(InvoiceLines);
  protected readonly cursor = new GridCursor();
  protected readonly suggestions = new ServiceSuggestions(this.cursor);
  protected readonly view = gridView(this.cursor.editing);
  protected readonly headings = COLUMNS;
  protected readonly idOf = idOf;
  protected readonly removeIcon = X;
  protected readonly keepIcon = UserRoundX;

  /** Goes to the first cell that waits for a figure. */
  enter(): void {
    this.cursor.moveTo(nextAwaited(this.lines.rows()) ?? this.startOf(0));
  }

  addRow(after = this.lines.rows().length - 1): void {
    this.cursor.commit();
    const rows = this.lines.rows();
    if (rows.length < MOST_ROWS) this.lines.change({ rows: withRowAfter(rows, after) });
    this.cursor.moveTo(this.startOf(after + 1));
  }

  protected removeRow(at: Place): void {
    this.cursor.commit();
    this.lines.change({ rows: withoutRow(this.lines.rows(), at.row) });
    this.cursor.moveTo(at);
  }

  protected toggleKept(row: number): void {
    this.cursor.commit();
    this.lines.change({ rows: withKeptToggled(this.lines.rows(), row) });
  }

  protected startOf(row: number): Place {
    return { row, column: this.lines.single() ? 'chargeType' : 'service' };
  }

  protected type(at: Place, box: HTMLInputElement): void {
    const text = box.value.trim();
    if (at.column === 'service' && text) this.suggestions.open(at, box, text);
    else this.suggestions.close();

    this.cursor.type(at, box.value);
  }

  protected press(event: KeyboardEvent, at: Place, box: HTMLInputElement): void {
    if (event.isComposing) return;
    if (at.column === 'service' && this.suggestions.takes(event, at, box)) {
      event.preventDefault();
      return;
    }

    const action = actionFor(event, {
      rows: this.lines.rows(),
      columns: this.lines.columns(),
      at,
      editing: this.cursor.editing() !== null,
      atStart: box.selectionStart === 0,
      atEnd: box.selectionEnd === box.value.length,
    });
    if (!action) return;

    event.preventDefault();
    this.suggestions.close();
    this.act(action, at, box);
  }

  protected paste(event: ClipboardEvent, at: Place): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\r\n]/.test(text)) return;

    event.preventDefault();
    this.suggestions.close();
    this.cursor.commit();

    const pasted = pasteBlock(
      this.lines.rows(),
      this.lines.columns(),
      at,
      readBlock(text),
      this.signIn.taxName(),
    );
    if ('rows' in pasted) this.lines.change(pasted);
    else this.notices.failed(new ApiError(pasted.refusal));
    this.cursor.moveTo(at);
  }

  /** Settles the cell being typed in. */
  leave(): void {
    this.suggestions.close();
    this.cursor.commit();
  }

  private act(action: Action, at: Place, box: HTMLInputElement): void {
    switch (action.name) {
      case 'move':
        this.cursor.moveTo(action.to);
        return;
      case 'add-row':
        this.addRow(at.row);
        return;
      case 'remove-row':
        this.removeRow(at);
        return;
      case 'edit':
        box.setSelectionRange(box.value.length, box.value.length);
        return;
      case 'finish':
        this.finished.emit();
        return;
      case 'copy-above':
        if (at.row > 0) this.cursor.type(at, textIn(this.lines.rows()[at.row - 1], at.column));
        break;
      case 'keep':
        this.toggleKept(at.row);
        break;
      case 'restore':
        this.cursor.restore();
        break;
      case 'undo':
        this.lines.undo();
    }
    this.cursor.moveTo(at);
  }
}
