import { forwardRef, type Provider, signal, type Type } from '@angular/core';
import {
  type AbstractControl,
  type ControlValueAccessor,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  type ValidationErrors,
  type Validator,
} from '@angular/forms';

export function provideControl(control: () => Type<unknown>): Provider[] {
  return [NG_VALUE_ACCESSOR, NG_VALIDATORS].map((provide) => ({
    provide,
    useExisting: forwardRef(control),
    multi: true,
  }));
}

/** What every control of our own needs in order to take `formControlName`. */
export abstract class CustomControl<Value> implements ControlValueAccessor, Validator {
  protected readonly disabled = signal(false);
  protected changed?: (value: Value) => void;
  protected touched?: () => void;

  abstract writeValue(value: Value | null): void;

  /** What is wrong with the value, as a sentence. */
  protected fault?(value: Value | null): string | null;

  validate(control: AbstractControl<Value | null>): ValidationErrors | null {
    const message = this.fault?.(control.value);
    return message ? { message } : null;
  }

  registerOnChange(changed: (value: Value) => void): void {
    this.changed = changed;
  }

  registerOnTouched(touched: () => void): void {
    this.touched = touched;
  }

  setDisabledState(disabled: boolean): void {
    this.disabled.set(disabled);
  }
}
