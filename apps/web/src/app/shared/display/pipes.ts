import { inject, Pipe, type PipeTransform } from '@angular/core';
import { periodName } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { formatDate, formatInstant, isPeriod } from './calendar';
import { formatCount, formatExactQuantity, formatUsage } from './figures';

type Text = string | null | undefined;

@Pipe({ name: 'day' })
export class DayPipe implements PipeTransform {
  transform(date: Text): string {
    return date ? formatDate(date) : '';
  }
}

@Pipe({ name: 'period' })
export class PeriodPipe implements PipeTransform {
  transform(period: Text): string {
    return period && isPeriod(period) ? periodName(period) : (period ?? '');
  }
}

@Pipe({ name: 'instant' })
export class InstantPipe implements PipeTransform {
  private readonly signIn = inject(SignIn);

  transform(instant: Text): string {
    return instant ? formatInstant(instant, this.signIn.organisation()?.timeZone) : '';
  }
}

@Pipe({ name: 'quantity' })
export class QuantityPipe implements PipeTransform {
  transform(quantity: Text, unit?: Text): string {
    return quantity ? `${formatExactQuantity(quantity)} ${unit ?? ''}`.trim() : '';
  }
}

@Pipe({ name: 'usage' })
export class UsagePipe implements PipeTransform {
  transform(quantity: Text, unit: Text): string {
    return quantity ? `${formatUsage(quantity)} ${unit ?? ''}`.trim() : '';
  }
}

@Pipe({ name: 'count' })
export class CountPipe implements PipeTransform {
  transform(count: number, noun: string, plural?: string): string {
    return formatCount(count, noun, plural);
  }
}

@Pipe({ name: 'fileSize' })
export class FileSizePipe implements PipeTransform {
  transform(bytes: number): string {
    if (bytes < 1000) return formatCount(bytes, 'byte');
    return bytes < 1e6 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  }
}
