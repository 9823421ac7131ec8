import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FormGroup } from '@angular/forms';
import { keysOf } from '../../shared/display/labels';
import { Field } from '../../shared/forms/field';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { ChargeTypeRules } from './charge-type-rules';
import { ColumnMapping } from './column-mapping';
import { ConditionList } from './condition-list';
import { DerivedColumns } from './derived-columns';
import { EInvoiceSource } from './einvoice-source';
import { FormatDraft } from './format-draft';
import { FormatSample } from './format-sample';
import { EDITOR_LABELS, ROW_MARKS } from './format-settings';
import { FILE_KIND_LABELS } from './file-kind-labels';
import { InvoicePlaces } from './invoice-places';
import { MarkedRows } from './marked-rows';
import { OptionalColumns } from './optional-columns';
import { ProposalDoubts } from './proposal-doubts';
import { RowParts } from './row-parts';
import { SamplePanel } from './sample-panel';
import { SettingsFold } from './settings-fold';
import { TariffHolidays } from './tariff-holidays';
import { TimeWindows } from './time-windows';

@Component({
  selector: 'pp-format-page',
  imports: [
    ChargeTypeRules,
    CodeAndName,
    ColumnMapping,
    ConditionList,
    DerivedColumns,
    EInvoiceSource,
    Field,
    InvoicePlaces,
    MarkedRows,
    OptionalColumns,
    ProposalDoubts,
    RecordFrame,
    RowParts,
    SamplePanel,
    SettingsFold,
    TariffHolidays,
    TimeWindows,
  ],
  providers: [FormatDraft, FormatSample],
  templateUrl: './format-page.html',
  styles: ':host { --preview-width: 58% }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FormatPage {
  protected readonly draft = inject(FormatDraft);
  protected readonly sample = inject(FormatSample);
  protected readonly kindLabels = FILE_KIND_LABELS;
  protected readonly kinds = keysOf(FILE_KIND_LABELS);
  protected readonly editorLabels = EDITOR_LABELS;
  protected readonly markPaths = ROW_MARKS.map(({ path }) => path);
  protected readonly form = new FormGroup({ ...codedControls(), definition: this.draft.control });

  // A tab is a separator and empty text is something to match, so blanks are sent as they are.
  readonly editor = recordEditor('formats', this.form, () => ({
    ...this.form.getRawValue(),
    definition: this.draft.definition(),
  }));

  protected readonly saved = this.editor.loaded.value;
  protected readonly locked = computed(
    () => this.editor.readOnly || this.saved()?.builtIn === true,
  );
}
