import { ChangeDetectorRef, ElementRef, inject, signal } from '@angular/core';
import { InvoiceLines } from '../invoice-lines';
import { tidy } from './columns';
import { type Place, textIn, withText } from './rows';

export const idOf = ({ row, column }: Place) => `line-${row + 1}-${column}`;

/**
 * Where the keyer is in the grid, and what they are typing there. It draws each change at once,
 * since a quick typist's next key must find the cell that this one led to.
 */
export class GridCursor {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly view = inject(ChangeDetectorRef);
  private readonly lines = inject(InvoiceLines);

  /** The cell that has been typed in since it was entered. All of that typing is one undo. */
  readonly editing = signal<Place | null>(null);

  type(at: Place, text: string): void {
    const rows = withText(this.lines.rows(), at, text);
    if (this.editing()) this.lines.amend({ rows });
    else this.lines.change({ rows });

    this.editing.set(at);
    this.view.detectChanges();
  }

  commit(): void {
    const at = this.editing();
    if (!at) return;

    const rows = this.lines.rows();
    this.lines.amend({
      rows: withText(rows, at, tidy(at.column, textIn(rows[at.row], at.column))),
    });
    this.editing.set(null);
  }

  restore(): void {
    if (this.editing()) this.lines.undo();
    this.editing.set(null);
  }

  /** Goes to a cell, or the nearest that is left, with its text selected to be typed over. */
  moveTo({ row, column }: Place): void {
    this.commit();
    this.view.detectChanges();

    const id = idOf({ row: Math.min(row, this.lines.rows().length - 1), column });
    const box = this.host.querySelector<HTMLInputElement>(`#${id}`);
    box?.focus({ preventScroll: true });
    box?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    box?.select();
  }
}
