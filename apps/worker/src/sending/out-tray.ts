/** An open connection to the folder that exports go to. Its failures are `ApplicationFailure`s. */
export interface OutTray {
  has(name: string): Promise<boolean>;
  /** Makes a new file, and fails if the name is taken. */
  write(name: string, content: AsyncIterable<Buffer> | Buffer[]): Promise<void>;
  /** Replaces no file. It throws `outcomeUnknown` if it gets no answer. */
  rename(from: string, to: string): Promise<void>;
  /** Never fails: it only tidies up. */
  discard(name: string): Promise<void>;
}
