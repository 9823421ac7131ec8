import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { layoutDefinitionSchema, type LayoutPreview as Preview } from '@preprocessor/contracts';
import { debounceTime, switchMap } from 'rxjs';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import { keysOf } from '../../shared/display/labels';
import { CountPipe } from '../../shared/display/pipes';
import { NOUNS } from './layout-columns';

const PAUSE_MS = 250;

interface Shown {
  file?: Preview;
  problem: string | null;
}

function placeOf([, at]: PropertyKey[], record?: keyof typeof NOUNS): string {
  return record && typeof at === 'number' ? `${NOUNS[record]} ${at + 1}: ` : '';
}

/** The file that the layout gives, as it is typed. The server's own writer makes it. */
@Component({
  selector: 'pp-layout-preview',
  imports: [CountPipe],
  templateUrl: './layout-preview.html',
  styleUrl: './layout-preview.css',
  host: { class: 'card', role: 'region', 'aria-label': 'Preview' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LayoutPreview {
  private readonly api = inject(Api);

  readonly definition = input.required<unknown>();

  protected readonly shown = toSignal(
    toObservable(this.definition).pipe(
      debounceTime(PAUSE_MS),
      switchMap((typed) => this.preview(typed)),
    ),
  );

  private async preview(typed: unknown): Promise<Shown> {
    const { data: definition, error } = layoutDefinitionSchema.safeParse(typed);
    if (!definition) {
      const { path = [], message = '' } = error.issues[0] ?? {};
      const record = keysOf(NOUNS).find((name) => name === path[0]);
      return { problem: placeOf(path, record) + message };
    }

    try {
      const file = await this.api.call('POST /export-layouts/preview', { body: { definition } });
      return { file, problem: file.problem };
    } catch (failure) {
      return { problem: ApiError.from(failure).message };
    }
  }
}
