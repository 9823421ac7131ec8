import { computed, inject, Injectable, type Signal, signal, untracked } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { type FormatProposal, partialFormatSchema } from '@preprocessor/contracts';
import { debounceTime, switchMap } from 'rxjs';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import { type ApiRequest, request } from '../../core/request';
import type { Values } from '../../shared/controls/form-values';
import { FileUpload } from '../../shared/forms/file-upload';
import { FormatDraft } from './format-draft';
import { SETTINGS } from './format-settings';
import { columnsOf } from './sample-columns';

const PAUSE_MS = 250;

/** The settings that decide what a file's rows and headings are. */
const OPENING = [
  'kind',
  ...SETTINGS.filter(({ group }) => group === 'file').map(({ path }) => path),
];

const only = (names: string[], settings: Values) =>
  Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name)));

const asFields = (definition: object) => ({ fields: { definition: JSON.stringify(definition) } });

/** The sample file, and what the server makes of it as the draft changes. Nothing is stored. */
@Injectable()
export class FormatSample {
  private readonly api = inject(Api);
  private readonly draft = inject(FormatDraft);

  readonly file = signal<File | null>(null);
  readonly upload = new FileUpload();

  /** The last proposal that was taken up, for its notes. */
  readonly proposal = signal<FormatProposal | null>(null);

  private proposed: Values | null = null;

  private readonly opening = computed(() => only(OPENING, this.draft.settings()), {
    equal: (a, b) => JSON.stringify(a) === JSON.stringify(b),
  });

  /** The file's headings and first rows. */
  readonly opened = this.follow(
    (parts) => request('POST /formats/propose', parts),
    () => {
      const opening = partialFormatSchema.safeParse(this.opening()).data;

      // The columns help to find the headings, but changing one need not open the file again.
      return untracked(this.draft.definition) ?? opening;
    },
  );
  readonly columns = computed(() => {
    const { value } = this.opened();
    return value ? columnsOf(value, this.reading().value?.lines[0]?.row) : [];
  });
  readonly reading = this.follow(
    (parts) => request('POST /formats/preview', parts),
    this.draft.definition,
  );

  /** A blank or unedited format is replaced by a proposal. Any other is only previewed. */
  async choose(file: File): Promise<void> {
    const asProposed = this.draft.settings() === this.proposed;
    this.proposal.set(null);
    this.upload.error.set(null);

    const isBlank =
      this.draft.mapped() && Object.keys(this.draft.get('columns') ?? {}).length === 0;
    const given = asProposed ? {} : isBlank ? this.settled() : null;
    if (!given || (await this.propose(file, given))) this.file.set(file);
  }

  /** Columns mean something else in another kind of file, so the mapping starts again. */
  async changeKind(kind: string): Promise<void> {
    this.proposal.set(null);
    this.draft.replace({
      ...only(['encoding', 'entry', 'monthlyChargeTypes'], this.draft.settings()),
      kind,
    });
    if (this.draft.mapped()) await this.proposeAgain();
  }

  async proposeAgain(): Promise<void> {
    const file = this.file();
    if (file) await this.propose(file, this.opening());
  }

  /** A table is only the default, so the server is left to tell it from fixed-width text. */
  private settled(): Values {
    const { kind, ...others } = this.opening();
    return kind === 'table' ? others : this.opening();
  }

  private async propose(file: File, given: Values): Promise<boolean> {
    const proposal = await this.upload.send(
      request('POST /formats/propose', asFields(given)),
      file,
    );
    if (!proposal) return false;

    this.draft.replace({ kind: 'table', ...proposal.draft });
    this.proposed = this.draft.settings();
    this.proposal.set(proposal);
    return true;
  }

  /** The answer for the latest definition. Until it arrives, the last one is marked `behind`. */
  private follow<Answer>(
    ask: (parts: ReturnType<typeof asFields>) => ApiRequest<Answer>,
    definition: () => object | undefined,
  ): Signal<Followed<Answer>> {
    const question = computed(() => ({ file: this.file(), definition: definition() }));

    const answers = toObservable(question).pipe(
      debounceTime(PAUSE_MS),
      switchMap(async (asked) => {
        if (!asked.file || !asked.definition) return { asked };
        try {
          return {
            asked,
            value: await this.api.upload(ask(asFields(asked.definition)), asked.file),
          };
        } catch (error) {
          return { asked, error: ApiError.from(error).message };
        }
      }),
    );

    const answer = toSignal(answers);
    return computed(() => ({
      value: answer()?.value,
      error: answer()?.error,
      behind: answer()?.asked !== question(),
    }));
  }
}

interface Followed<Answer> {
  value?: Answer;
  error?: string;
  behind: boolean;
}
