import {
  afterRenderEffect,
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChild,
  type DoCheck,
  ElementRef,
  inject,
  input,
  signal,
} from '@angular/core';
import { NgControl } from '@angular/forms';
import { errorOf } from './control-error';

let fields = 0;

/** Labels the control inside it, and shows that control's error. */
@Component({
  selector: 'pp-field',
  templateUrl: './field.html',
  host: { class: 'field' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Field implements DoCheck {
  readonly label = input.required<string>();
  readonly hint = input<string | null>();
  readonly optional = input(false, { transform: booleanAttribute });

  /** Keeps the label for screen readers alone, as in a table's cell. */
  readonly hideLabel = input(false, { transform: booleanAttribute });

  /** An error from somewhere other than the control. */
  readonly error = input<string | null>();

  private readonly control = contentChild(NgControl);
  private readonly controlError = signal<string | null>(null);

  protected readonly id = `field-${++fields}`;
  protected readonly message = computed(() => this.controlError() ?? this.error());

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

    afterRenderEffect(() => {
      this.control();
      const box = host.querySelector('input, select, textarea');
      box?.setAttribute('id', this.id);
      box?.setAttribute('aria-describedby', `${this.id}-note`);
      box?.setAttribute('aria-invalid', String(Boolean(this.message())));
    });
  }

  /** The form directives mark their own view for checking when a control's state changes. */
  ngDoCheck(): void {
    this.controlError.set(errorOf(this.control()?.control));
  }
}
