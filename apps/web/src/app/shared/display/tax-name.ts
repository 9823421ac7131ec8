import { inject, Pipe, type PipeTransform } from '@angular/core';
import { SignIn } from '../../core/sign-in';

/** Labels are written with GST, which stands for the organisation's name for its tax. */
export const withTaxName = (text: string, taxName: string): string =>
  text.replaceAll('GST', () => taxName);

/** For the portal's own words, never for what people typed. Impure, since the name can change. */
@Pipe({ name: 'taxName', pure: false })
export class TaxNamePipe implements PipeTransform {
  private readonly signIn = inject(SignIn);

  transform(text: string): string {
    return withTaxName(text, this.signIn.taxName());
  }
}
