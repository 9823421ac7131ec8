import type { SourceSettings } from './source';

export interface DroppedFile {
  name: string;
  size: number;
  modifiedMs: number;
}

/** An open connection to the place where another system leaves files. Nothing there is changed. */
export interface FileDrop {
  /** Ordinary files only: no folder and no link. */
  list(): Promise<DroppedFile[]>;
  read(name: string): AsyncIterable<Buffer>;
  close(): void;
}

export type OpenDrop<Source> = (
  source: Source,
  access: SourceSettings & { secret: string },
) => Promise<FileDrop>;
