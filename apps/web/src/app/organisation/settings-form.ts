import { computed, signal } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import type { Accounts, Organisation } from '@preprocessor/contracts';
import { blank, changedFrom, fieldsWhere, fill, watched } from '../shared/controls/form-values';
import { Rows } from '../shared/controls/rows';
import { required } from '../shared/forms/validators';

const text = () => new FormControl('', { nonNullable: true, validators: required });

const taxRate = () => new FormGroup({ from: text(), percent: text() });

/** The organisation's settings as they are typed, and how they differ from those saved. */
export class SettingsForm {
  readonly group = new FormGroup({
    name: text(),
    timeZone: text(),
    currency: text(),
    taxName: text(),
    taxRates: new Rows(taxRate, 1),
    businessDays: new FormControl<string[]>([], { nonNullable: true, validators: required }),
    holidays: new Rows(blank),
    accounts: new FormGroup<Record<keyof Accounts, FormControl<string>>>({
      payable: text(),
      receivable: text(),
      gst: text(),
      rounding: text(),
      disputed: text(),
      accruedCost: text(),
      accruedRevenue: text(),
      unrecovered: text(),
      cost: text(),
      revenue: text(),
    }),
  });

  readonly typed = watched(() => this.group);
  private readonly saved = signal(this.group.getRawValue());
  private readonly edits = computed(() => changedFrom(this.saved(), this.typed()));

  readonly unsaved = computed(() => Object.keys(this.edits()).length > 0);

  /** Only what was edited, so that it undoes nobody else's change to the rest. */
  change() {
    const { businessDays, holidays, currency, ...others } = this.typed();
    const settings = {
      ...others,
      currency: currency.trim().toUpperCase(),
      businessDays: businessDays.map(Number).sort(),
      holidays: [...new Set(holidays.filter(Boolean))].sort(),
    };

    return fieldsWhere(settings, (name) => name in this.edits());
  }

  show(organisation: Organisation): void {
    fill(this.group, { ...organisation, businessDays: organisation.businessDays.map(String) });
    this.saved.set(this.group.getRawValue());
  }

  /** Shows someone else's changes, with what was typed here laid over them. */
  showBeneathEdits(organisation: Organisation): void {
    const edits = this.edits();
    const accounts = changedFrom(this.saved().accounts, this.typed().accounts);

    this.show(organisation);
    fill(this.group, {
      ...this.saved(),
      ...edits,
      accounts: { ...organisation.accounts, ...accounts },
    });
  }
}
