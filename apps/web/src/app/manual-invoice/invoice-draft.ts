import { computed, signal } from '@angular/core';
import { z } from 'zod';
import { SavedDraft } from '../batch/keying/saved-draft';
import { randomKey } from '../core/random-key';
import { tabStorage } from '../core/tab-storage';
import { rowSchema } from './grid/rows';

const boxesSchema = z.record(z.string(), z.string().nullable());

const sheetSchema = z.object({
  rows: z.array(rowSchema).min(1),
  includesTax: z.boolean(),
  /** A single manual invoice's one service. */
  service: z.string().nullable(),
  /** The batch whose invoice was reused. */
  source: z.string().nullable(),
});

/** The lines, and whatever an undo must put back with them. */
export type Sheet = z.output<typeof sheetSchema>;

const typedSchema = z.object({
  header: z.object({ invoice: boxesSchema, fields: boxesSchema }).partial(),
  /** Whether the invoice's GST was typed, rather than proposed. */
  taxTyped: z.boolean(),
  sheet: sheetSchema,
  /** Why the invoice is keyed although that batch has its number. */
  override: z.object({ batch: z.string(), reason: z.string() }).nullable(),
});
export type Typed = z.output<typeof typedSchema>;

const draftSchema = typedSchema.extend({ typedAt: z.number(), window: z.string().optional() });

/**
 * The form as typed, kept on the server. The tab keeps a copy too, for the keystrokes that a reload
 * or an expired sign-in stops from getting there. Another window's typing is never replaced unasked:
 * the draft is `overtaken`, and is not saved until someone chooses between the two.
 */
export class InvoiceDraft {
  private readonly server: SavedDraft;
  private readonly exists = signal(false);
  private readonly window = randomKey();

  /** Null until there is a draft. */
  readonly state = computed(() => (this.exists() ? this.server.state() : null));

  /** The tab's copy is keyed by `task`, so it is not reused after a submission. */
  constructor(
    batchId: string,
    private readonly task: string,
  ) {
    this.server = new SavedDraft(batchId, (theirs) => {
      const found = draftSchema.safeParse(theirs).data;
      return !found || found.window === this.window;
    });
  }

  async load(): Promise<Typed | null> {
    const saved = draftSchema.safeParse(await this.server.load()).data;
    const copy = draftSchema.safeParse(tabStorage.read(this.task)).data;
    if (saved ?? copy) this.exists.set(true);
    if (!copy || (saved && saved.typedAt >= copy.typedAt)) return saved ?? null;

    if (saved?.window && saved.window !== copy.window) this.server.state.set('overtaken');
    else this.keep(copy);
    return copy;
  }

  keep(typed: Typed): void {
    const draft = { ...typed, typedAt: Date.now(), window: this.window };
    this.server.keep(draft);
    this.exists.set(true);
    tabStorage.write(this.task, draft);
  }

  /** Clears the `overtaken` state, so that the next save or load wins. */
  settle(): void {
    tabStorage.remove(this.task);
    this.server.state.set('saved');
  }
}
