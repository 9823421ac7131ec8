import type { ReadProblem } from '@preprocessor/contracts';
import { UnreadableFile } from '../unreadable-file';
import type { FileSource } from './file-source';

const STEP_BYTES = 64 * 1024;

/** Follows progress through a source, and tells the source's own failures from bad content. */
export class WatchedSource implements FileSource {
  readonly size: number;

  /** How far the latest read has got. */
  position = 0;

  private failure: { error: unknown } | null = null;

  constructor(private readonly source: FileSource) {
    this.size = source.size;
  }

  async *read(start = 0, end = this.size): AsyncGenerator<Buffer> {
    let position = start;

    for await (const chunk of this.chunks(start, end)) {
      // Small steps keep progress smooth, whatever size of chunk the source deals in.
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        const step = chunk.subarray(at, at + STEP_BYTES);
        this.position = position += step.length;
        yield step;
      }
    }
  }

  /** Runs a read, and gives the refusal that ended it, if one did. Any other error is thrown. */
  async refusalOf(read: () => Promise<void>): Promise<ReadProblem | null> {
    try {
      await read();
      return null;
    } catch (error) {
      // A decompressor passes on a failed read as if the file were damaged.
      if (this.failure) throw this.failure.error;
      if (error instanceof UnreadableFile) return error.toProblem();
      throw error;
    }
  }

  private async *chunks(start: number, end: number): AsyncGenerator<Buffer> {
    try {
      yield* this.source.read(start, end);
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}
