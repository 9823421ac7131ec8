import { ChangeDetectionStrategy, Component, input, output, signal } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';
import { InstantPipe } from '../../../shared/display/pipes';
import { Field } from '../../../shared/forms/field';
import type { SourceForm } from './source-form';

/** Where a database or an SFTP server is, and how to sign in to it. */
@Component({
  selector: 'pp-server-fields',
  imports: [Field, InstantPipe, ReactiveFormsModule],
  templateUrl: './server-fields.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServerFields {
  readonly form = input.required<SourceForm>();
  readonly kind = input.required<'postgres' | 'sftp'>();
  readonly secret = input.required<FormControl<string | null>>();
  readonly secretSetAt = input<string | null>();

  readonly secretRemoved = output();

  protected readonly byKey = signal(false);

  protected switchSecret(): void {
    this.secret().reset();
    this.byKey.update((byKey) => !byKey);
  }
}
