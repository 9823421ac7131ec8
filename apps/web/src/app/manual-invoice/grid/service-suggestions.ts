import { computed, inject, signal } from '@angular/core';
import { InvoiceLines } from '../invoice-lines';
import { ServiceDirectory } from '../service-directory';
import type { GridCursor } from './grid-cursor';
import { type Place, textIn, withText } from './rows';

const MOST_OFFERED = 8;

/** The list under a service cell. It opens on typing, so arrows otherwise move about the grid. */
export class ServiceSuggestions {
  private readonly directory = inject(ServiceDirectory);
  private readonly lines = inject(InvoiceLines);

  /** Null while the list is closed. */
  readonly asked = signal<{ at: Place; box: HTMLInputElement; text: string } | null>(null);
  readonly active = signal(0);

  readonly offered = computed(() => {
    const asked = this.asked();
    return asked ? this.directory.offeredFor(asked.text).slice(0, MOST_OFFERED) : [];
  });

  constructor(private readonly cursor: GridCursor) {}

  open(at: Place, box: HTMLInputElement, text: string): void {
    this.asked.set({ at, box, text });
    this.active.set(0);
    void this.directory.search(text);
  }

  close(): void {
    this.asked.set(null);
  }

  /** Answers whether the list has used the key up. */
  takes({ key, altKey }: KeyboardEvent, at: Place, box: HTMLInputElement): boolean {
    const asked = this.asked();
    const { length } = this.offered();

    if (asked && (key === 'Enter' || key === 'Tab')) {
      this.accept(at, asked.text);
      if (key === 'Enter') this.cursor.moveTo({ ...at, column: 'chargeType' });
      return key === 'Enter';
    }

    if (key === 'ArrowDown' && altKey) this.open(at, box, '');
    else if (length === 0) return false;
    else if (key === 'ArrowDown') this.active.update((active) => (active + 1) % length);
    else if (key === 'ArrowUp') this.active.update((active) => (active + length - 1) % length);
    else if (key === 'Escape') this.close();
    else return false;

    return true;
  }

  choose(at: Place, identifier: string): void {
    this.close();
    this.cursor.type(at, identifier);
    this.cursor.moveTo(at);
  }

  /** Takes the highlighted service, unless the server's answer may yet put another in its place. */
  private accept(at: Place, text: string): void {
    const settled = this.directory.named(text) !== undefined || this.active() > 0;
    const highlighted = this.offered()[this.active()];

    if (settled && highlighted) this.choose(at, highlighted.identifier);
    else void this.completeLater(at, text);
    this.close();
  }

  /** Someone who moves on before the list arrives gets the one service that they can have meant. */
  private async completeLater(at: Place, text: string): Promise<void> {
    await this.directory.search(text);

    const [first, second] = this.directory.offeredFor(text);
    const certain = !second || first?.identifier.toLowerCase() === text.toLowerCase();
    const rows = this.lines.rows();

    if (first && certain && textIn(rows[at.row], 'service') === text) {
      this.lines.amend({ rows: withText(rows, at, first.identifier) });
    }
  }
}
