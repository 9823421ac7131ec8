import { computed, effect, type Signal, signal, untracked } from '@angular/core';
import { type AbstractControl, FormArray, FormControl, FormGroup } from '@angular/forms';
import type { Observable } from 'rxjs';
import type { Entered } from '../../core/route-parts';
import { Rows } from './rows';

export type Values = Record<string, unknown>;

export const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null;

interface Watchable<Raw> {
  valueChanges: Observable<unknown>;
  getRawValue(): Raw;
}

/** A control that starts empty. */
export const blank = () => new FormControl<string | null>(null);

/** A control that starts with this value, and goes back to it. */
export const preset = <Value>(value: Value) => new FormControl(value, { nonNullable: true });

/** The whole value of a form, as it is typed. The form may be a component's input. */
export function watched<Raw>(form: () => Watchable<Raw>): Signal<Raw> {
  const changes = signal(0);

  effect((onCleanup) => {
    const count = () => untracked(() => changes.update((seen) => seen + 1));
    const listening = form().valueChanges.subscribe(count);

    // It may have changed before there was a chance to listen.
    count();
    onCleanup(() => listening.unsubscribe());
  });

  return computed(() => {
    changes();
    return form().getRawValue();
  });
}

function childrenOf(control: AbstractControl): [string, AbstractControl][] {
  if (!(control instanceof FormGroup || control instanceof FormArray)) return [];
  return Object.entries<AbstractControl>(control.controls);
}

/** Like `reset`, but it also makes as many rows as the value has. */
export function fill(control: AbstractControl, value: unknown): void {
  if (control instanceof FormControl) control.reset(value);
  if (control instanceof Rows)
    control.resize(Array.isArray(value) ? value.length : control.initial);

  for (const [name, child] of childrenOf(control)) {
    fill(child, isValues(value) ? value[name] : undefined);
  }
}

/** A box that has left the screen takes its validators with it, but Angular keeps their errors. */
export function revalidate(control: AbstractControl): void {
  for (const [, child] of childrenOf(control)) revalidate(child);
  control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
}

/** An emptied box holds empty text, where the API wants null. */
export function blanksAsNull<Typed extends Values>(values: Typed): Entered<Typed>;
export function blanksAsNull(values: Values): Values {
  const convert = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    if (isValues(value)) return blanksAsNull(value);
    return typeof value === 'string' && value.trim() === '' ? null : value;
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, convert(value)]));
}

/** Those of the values that differ from what they were. */
export function changedFrom<Typed extends Values>(before: Values, after: Typed): Partial<Typed>;
export function changedFrom(before: Values, after: Values): Values {
  return fieldsWhere(
    after,
    (name, value) => JSON.stringify(value) !== JSON.stringify(before[name]),
  );
}

/** The fields that pass a test, with their types kept. */
export function fieldsWhere<Typed extends Values>(
  values: Typed,
  test: (name: string, value: unknown) => boolean,
): Partial<Typed>;
export function fieldsWhere(
  values: Values,
  test: (name: string, value: unknown) => boolean,
): Values {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => test(name, value)));
}
