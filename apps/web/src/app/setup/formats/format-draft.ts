import { computed, Injectable, signal } from '@angular/core';
import { type AbstractControl, FormControl } from '@angular/forms';
import { formatDefinitionSchema } from '@preprocessor/contracts';
import { type Values, watched } from '../../shared/controls/form-values';
import { keysOf } from '../../shared/display/labels';
import { FILE_KIND_LABELS } from './file-kind-labels';
import { appliesTo, isMapped, SETTINGS } from './format-settings';
import { listAt, settingAt, textOf, withSetting } from './setting-paths';

/** The schema wants `columns` even while there are none, before it will say which are needed. */
const check = (settings: Values) =>
  formatDefinitionSchema.safeParse(isMapped(settings) ? { columns: {}, ...settings } : settings, {
    error: ({ input }) => (input === undefined ? 'This is required.' : undefined),
  });

/** Some of the schema's messages are meant for authors of JSON. */
function plainMessage(path: string, settings: Values): string | undefined {
  if (/^invoice\.\w+$/.test(path)) return 'Name the column that holds the invoice’s detail.';
  if (/^(service|chargeType)From\b/.test(path)) return 'Give the name of the item’s property.';

  const derived = /^derivedColumns\.\d+(?=\.)/.exec(path)?.[0];
  const isEmpty = (settingAt(settings, path) ?? '') === '';
  return derived && isEmpty
    ? `“${textOf(settingAt(settings, `${derived}.name`))}” is not finished.`
    : undefined;
}

/** Where a fixed-width format keeps a field that is mapped to a derived column. */
const derivedPath = (path: string) => path.replace(/^columns(?=\.\w+$)/, 'derivedFields');

/** The definition that is being designed, shared by the designer's parts. */
@Injectable()
export class FormatDraft {
  readonly control = new FormControl<Values>(
    { kind: 'table' },
    {
      nonNullable: true,
      validators: ({ value }: AbstractControl<Values>) =>
        check(value).success ? null : { unfinished: true },
    },
  );

  readonly settings = watched(() => this.control);
  readonly kind = computed(
    () => keysOf(FILE_KIND_LABELS).find((kind) => kind === this.get('kind')) ?? 'table',
  );
  readonly mapped = computed(() => isMapped(this.settings()));

  private readonly checked = computed(() => check(this.settings()));

  /** Undefined until the settings are enough to read a file with. */
  readonly definition = computed(() => this.checked().data);
  readonly faults = computed(() =>
    (this.checked().error?.issues ?? []).map((issue) => {
      const path = issue.path.join('.');
      return { path, message: plainMessage(path, this.settings()) ?? issue.message };
    }),
  );

  /** An empty format shows no errors until someone starts to edit it. */
  readonly begun = signal(false);

  get(path: string): unknown {
    return settingAt(this.settings(), path) ?? settingAt(this.settings(), derivedPath(path));
  }

  set(path: string, value: unknown): void {
    const other = derivedPath(path);
    const isDerived = this.kind() === 'fixed-width' && typeof value === 'string';
    const [kept, dropped] = isDerived ? [other, path] : [path, other];
    const settings =
      kept === dropped ? this.control.value : withSetting(this.control.value, dropped, undefined);

    this.replace(withSetting(settings, kept, value));
  }

  /** Drops the settings that the rest make meaningless, since their boxes leave the screen. */
  replace(settings: Values): void {
    const shown = SETTINGS.filter((setting) => appliesTo(setting, settings));
    const idle = SETTINGS.filter(({ path }) => !shown.some((setting) => setting.path === path));
    const kept = idle.reduce((rest, { path }) => withSetting(rest, path, undefined), settings);

    this.begun.set(true);
    this.control.setValue(kept);
  }

  add(path: string, item: unknown): void {
    this.set(path, [...listAt(this.control.value, path), item]);
  }

  faultAt(path: string): string | null {
    return (this.begun() && this.faults().find((fault) => fault.path === path)?.message) || null;
  }
}
