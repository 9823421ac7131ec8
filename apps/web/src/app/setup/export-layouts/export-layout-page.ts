import { ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { entryFieldSchema, LAYOUT_FIELDS } from '@preprocessor/contracts';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { FormSection } from '../../shared/controls/form-section';
import { blanksAsNull, watched } from '../../shared/controls/form-values';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import { Field } from '../../shared/forms/field';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { LayoutChoice } from './layout-choice';
import { LayoutColumns } from './layout-columns';
import { definitionForm, definitionIn } from './layout-form';
import { LayoutPreview } from './layout-preview';

@Component({
  selector: 'pp-export-layout-page',
  imports: [
    AddRow,
    CodeAndName,
    Field,
    FormSection,
    LayoutChoice,
    LayoutColumns,
    LayoutPreview,
    ReactiveFormsModule,
    RecordFrame,
    RemoveRow,
  ],
  templateUrl: './export-layout-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ExportLayoutPage {
  protected readonly layout = definitionForm();
  protected readonly form = new FormGroup({ ...codedControls(), definition: this.layout });
  protected readonly about = LAYOUT_FIELDS;
  protected readonly sortable = entryFieldSchema.options;

  private readonly typed = watched(() => this.layout);
  protected readonly definition = computed(() => definitionIn(this.typed()));

  readonly editor = recordEditor('export-layouts', this.form, () => ({
    ...blanksAsNull(this.form.getRawValue()),
    definition: definitionIn(this.layout.getRawValue()),
  }));
}
