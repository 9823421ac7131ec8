import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { FormatField } from '@preprocessor/contracts';
import { AddMenu } from './add-menu';
import { DerivedColumnEditor } from './derived-column-editor';
import { derivedNames, unusedName } from './derived-names';
import { type Recipe, RECIPES } from './derived-recipes';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';

/** The columns that a format adds to those of its file. Each starts from a recipe. */
@Component({
  selector: 'pp-derived-columns',
  imports: [AddMenu, DerivedColumnEditor],
  template: `
    @for (name of names(); track $index) {
      <pp-derived-column-editor class="rule" [index]="$index" />
    }

    <pp-add-menu label="Add an extra column" [choices]="recipes()" (chosen)="add($event)" />
  `,
  styleUrl: './rule-list.css',
  host: { class: 'wide stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DerivedColumns {
  private readonly draft = inject(FormatDraft);
  private readonly sample = inject(FormatSample);

  protected readonly names = computed(() => derivedNames(this.draft.settings()));
  protected readonly recipes = computed(() =>
    RECIPES.filter(({ start }) => this.draft.kind() === 'table' || !('through' in start)),
  );

  protected add(recipe: Recipe): void {
    const headings = this.sample.columns().map(({ heading }) => heading);
    const name = unusedName(recipe.name, [...headings, ...this.names()]);

    this.draft.add('derivedColumns', { name, ...recipe.start });
    if (recipe.field && this.mayTake(recipe.field)) this.draft.set(`columns.${recipe.field}`, name);
  }

  /** A figure is worked out to replace the one that is mapped. Carried text may be for any field. */
  private mayTake(field: FormatField): boolean {
    const rival = field === 'service' ? 'columns.service' : 'parts';
    return this.draft.get(rival) === undefined;
  }
}
