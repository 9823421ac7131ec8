import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  inject,
  Injector,
  untracked,
  viewChildren,
} from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Plus, X } from 'lucide';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { Notices } from '../core/notices';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { CheckList } from '../shared/controls/check-list';
import { FormSection } from '../shared/controls/form-section';
import { Dialogs } from '../shared/dialogs/dialogs';
import { HistoryTimeline } from '../shared/display/history-timeline';
import { Icon } from '../shared/display/icon';
import { LoadState } from '../shared/display/load-state';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { DateInput } from '../shared/forms/parsed-input';
import { Submission } from '../shared/forms/submission';
import { ACCOUNTS, WEEKDAYS } from './choices';
import { SettingsForm } from './settings-form';
import { TaxFields } from './tax-fields';

@Component({
  selector: 'pp-organisation-page',
  imports: [
    CheckList,
    DateInput,
    Field,
    FormError,
    FormSection,
    HistoryTimeline,
    Icon,
    LoadState,
    ReactiveFormsModule,
    TaxFields,
    TaxNamePipe,
  ],
  templateUrl: './organisation-page.html',
  styleUrl: './organisation-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OrganisationPage {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);
  private readonly signIn = inject(SignIn);
  private readonly holidayBoxes = viewChildren<ElementRef<HTMLElement>>('holiday');
  private readonly injector = inject(Injector);

  protected readonly icons = { Plus, X };
  protected readonly accounts = ACCOUNTS;
  protected readonly weekdays = WEEKDAYS;
  protected readonly mayChange = this.signIn.hasRole('admin');

  protected readonly organisation = new Loaded(() => request('GET /organisation'));
  protected readonly history = request('GET /organisation/history');
  protected readonly form = new SettingsForm();
  protected readonly submission = new Submission();

  /** The saved one may be an alias that the browser does not list. */
  protected readonly timeZones = computed(() => {
    const saved = this.organisation.value()?.timeZone ?? 'UTC';
    return [...new Set([saved, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  });

  constructor() {
    effect(() => {
      const latest = this.organisation.value();
      if (latest) untracked(() => this.form.showBeneathEdits(latest));
    });
  }

  async mayLeave(): Promise<boolean> {
    if (!this.form.unsaved()) return true;

    return this.dialogs.confirm({
      heading: 'Leave without saving?',
      message: 'Your changes to the settings will be lost.',
      action: 'Leave',
      dismiss: 'Stay',
      danger: true,
      run: () => Promise.resolve(),
    });
  }

  protected addHoliday(): void {
    this.form.group.controls.holidays.add();
    afterNextRender(() => this.holidayBoxes().at(-1)?.nativeElement.focus(), {
      injector: this.injector,
    });
  }

  protected async save(): Promise<void> {
    const action = async () => {
      if (!this.form.unsaved()) return;

      const revision = this.organisation.value()?.revision;
      const saved = await this.api.call('PATCH /organisation', {
        body: { ...this.form.change(), revision: revision ?? null },
      });
      this.form.show(saved);
      this.organisation.set(saved);

      // Every screen takes the name, the time zone, the currency and the tax from the session.
      await this.signIn.resume();
      this.notices.done('Saved the settings.');
    };

    await this.submission.run(action, {
      form: this.form.group,
      onStale: () => this.organisation.reload(),
    });
  }
}
