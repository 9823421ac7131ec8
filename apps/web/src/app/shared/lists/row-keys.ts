import { Directive, ElementRef, inject } from '@angular/core';

/** Up and down arrows move between a table's rows. */
@Directive({
  selector: 'table[ppRowKeys]',
  host: { '(keydown.arrowdown)': 'move($event, 1)', '(keydown.arrowup)': 'move($event, -1)' },
})
export class RowKeys {
  private readonly table = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

  protected move(event: Event, step: number): void {
    const links = [...this.table.querySelectorAll<HTMLElement>('.row-link')];
    const current = links.findIndex((link) => link.closest('tr')?.matches(':focus-within'));

    event.preventDefault();
    links[current + step]?.focus();
  }
}
