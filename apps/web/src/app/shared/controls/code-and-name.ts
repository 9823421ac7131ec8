import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';
import { Field } from '../forms/field';
import { blank } from './form-values';

export type CodedControls = Record<'code' | 'name', FormControl<string | null>>;

export const codedControls = (): CodedControls => ({ name: blank(), code: blank() });

const LONGEST_SUGGESTION = 32;

/** `Müller & Sons` suggests `MULLER-SONS`. */
export function codeFor(name: string | null): string {
  const plain = (name ?? '')
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toUpperCase();
  const words = plain.match(/[A-Z\d]+/g) ?? [];
  return words.join('-').slice(0, LONGEST_SUGGESTION).replace(/-$/, '');
}

/** Two fields for a form's grid. The code follows the name until it is typed over. */
@Component({
  selector: 'pp-code-and-name',
  imports: [Field, ReactiveFormsModule],
  templateUrl: './code-and-name.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CodeAndName {
  readonly controls = input.required<CodedControls>();

  protected suggest(name: string): void {
    const { code } = this.controls();
    if (code.enabled && code.pristine) code.setValue(codeFor(name));
  }
}
