import type { SourceCall } from './source';

export interface DroppedFile {
  name: string;
  size: number;
  /** Null where the server gives no time. */
  modifiedMs: number | null;
}

/** An SFTP server need not give a size. */
export type ListedFile = Omit<DroppedFile, 'size'> & { size: number | null };

/** An open connection to the place where another system leaves files. Nothing there is changed. */
export interface FileDrop {
  /** Ordinary files only: no folder and no link. */
  list(): Promise<ListedFile[]>;
  read(file: DroppedFile): AsyncIterable<Buffer>;
}

/** The drop closes when the call's signal aborts. */
export type OpenDrop<Source> = (
  source: Source,
  access: SourceCall & { secret: string },
) => Promise<FileDrop>;
