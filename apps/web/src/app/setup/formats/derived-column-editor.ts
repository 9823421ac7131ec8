import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { FORMAT_FIELDS } from '@preprocessor/contracts';
import { RemoveRow } from '../../shared/controls/row-buttons';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { derivedNames, isSameName, usesOf, withDerivedName } from './derived-names';
import { DerivedSource } from './derived-source';
import { DerivedSteps } from './derived-steps';
import { FormatDraft } from './format-draft';
import { FIELD_LABELS } from './format-settings';

/** One derived column: its name, how it is made, and the field that it fills. */
@Component({
  selector: 'pp-derived-column-editor',
  imports: [DerivedSource, DerivedSteps, Field, RemoveRow, TaxNamePipe],
  templateUrl: './derived-column-editor.html',
  styleUrls: ['../../shared/controls/grid-rows.css', './labelled-rows.css'],
  host: { class: 'stack tight', role: 'group', '[attr.aria-label]': 'label()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DerivedColumnEditor {
  private readonly draft = inject(FormatDraft);

  readonly index = input.required<number>();

  protected readonly fields = FORMAT_FIELDS;
  protected readonly fieldLabels = FIELD_LABELS;
  protected readonly path = computed(() => `derivedColumns.${this.index()}`);
  protected readonly label = computed(() => `Extra column ${this.index() + 1}`);

  private readonly names = computed(() => derivedNames(this.draft.settings()));
  protected readonly name = computed(() => this.names()[this.index()] ?? '');

  private readonly refusal = linkedSignal<string, string | null>({
    source: this.name,
    computation: () => null,
  });
  protected readonly nameFault = computed(
    () => this.refusal() ?? this.draft.faultAt(`${this.path()}.name`),
  );

  private readonly uses = computed(() => usesOf(this.draft.settings(), this.index()));
  protected readonly field = computed(() =>
    FORMAT_FIELDS.find((field) => isSameName(this.name(), this.draft.get(`columns.${field}`))),
  );
  protected readonly isUsed = computed(() => this.uses().length > 0);

  /** Only a whole name is taken, since one half typed may be a heading, and would take its uses. */
  protected rename(typed: string): void {
    const name = typed.trim();
    const isTaken = this.names().some(
      (other, at) => at !== this.index() && isSameName(name, other),
    );

    if (!name || isTaken) {
      this.refusal.set(`It needs a name of its own, so it is still “${this.name()}”.`);
    } else {
      this.refusal.set(null);
      this.draft.replace(withDerivedName(this.draft.settings(), this.index(), name));
    }
  }

  protected useAs(field: string): void {
    const before = this.field();
    if (before) this.draft.set(`columns.${before}`, undefined);
    if (field) this.draft.set(`columns.${field}`, this.name());
  }

  /** Its uses are emptied, so that none is left to name a column that has gone. */
  protected remove(): void {
    for (const use of this.uses())
      this.draft.set(use, /^(columns|derivedFields)\./.test(use) ? undefined : '');
    this.draft.set(this.path(), undefined);
  }
}
