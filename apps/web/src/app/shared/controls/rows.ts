import { signal } from '@angular/core';
import { type AbstractControl, FormArray } from '@angular/forms';

/** A form array that knows how to make a row, and tells templates when its rows change. */
export class Rows<Row extends AbstractControl> extends FormArray<Row> {
  readonly shown = signal<Row[]>([]);

  constructor(
    private readonly makeRow: () => Row,
    /** How many rows it starts with. */
    readonly initial = 0,
  ) {
    super([]);
    this.resize(initial);
  }

  add(): Row {
    const row = this.makeRow();
    this.shown.update((rows) => [...rows, row]);
    this.push(row);
    return row;
  }

  drop(index: number): void {
    this.shown.update((rows) => rows.toSpliced(index, 1));
    this.removeAt(index);
  }

  resize(length: number): void {
    while (this.length > length) this.drop(this.length - 1);
    while (this.length < length) this.add();
  }
}
