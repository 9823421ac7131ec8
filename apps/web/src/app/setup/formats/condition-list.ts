import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { keysOf } from '../../shared/display/labels';
import { Field } from '../../shared/forms/field';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import { ColumnBox } from './column-box';
import { FormatDraft } from './format-draft';
import { listAt, settingAt, textOf } from './setting-paths';

const TESTS = {
  equals: 'is',
  notEquals: 'is not',
  oneOf: 'is one of',
  startsWith: 'starts with',
  startsWithOneOf: 'starts with one of',
};

const takesList = (test: string) => test === 'oneOf' || test === 'startsWithOneOf';

/** The conditions that pick rows out of a file, such as a record type. */
@Component({
  selector: 'pp-condition-list',
  imports: [AddRow, ColumnBox, Field, RemoveRow],
  templateUrl: './condition-list.html',
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { class: 'wide stack tight', '[style.--tracks]': '"152px minmax(0, 1fr) 32px"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ConditionList {
  protected readonly draft = inject(FormatDraft);

  readonly path = input.required<string>();

  /** Tells its boxes from those of other lists. */
  readonly label = input('Condition');

  protected readonly tests = keysOf(TESTS);
  protected readonly testLabels = TESTS;
  protected readonly takesList = takesList;

  protected readonly conditions = computed(() =>
    listAt(this.draft.settings(), this.path()).map((condition, index) => {
      const test = this.tests.find((name) => settingAt(condition, name) !== undefined) ?? 'equals';
      const text = [settingAt(condition, test)].flat().map(textOf).join(',');
      const path = `${this.path()}.${index}`;

      // A fault may lie in one item of a list.
      const within = this.draft.faults().find((fault) => fault.path.startsWith(`${path}.${test}`));
      const fault = within && this.draft.faultAt(within.path);

      return { path, label: `${this.label()} ${index + 1}`, test, text, fault };
    }),
  );

  protected add(): void {
    this.draft.add(this.path(), { equals: '' });
  }

  /** Readers ignore padding, so the spaces after commas can stay as they are typed. */
  protected write(path: string, test: string, text: string): void {
    const column = this.draft.get(`${path}.column`);
    this.draft.set(path, { column, [test]: takesList(test) ? text.split(',') : text });
  }
}
