/** Runs a job now and then, and sooner when woken. Runs never overlap, and no waking is lost. */
export class Repeating {
  private stopped = false;
  private woken = false;
  private endPause?: () => void;
  private readonly loop: Promise<void>;

  constructor(
    private readonly job: () => Promise<void>,
    private readonly pauses: { afterSuccessMs: number; afterFailureMs: number },
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.loop = this.run();
  }

  wake(): void {
    this.woken = true;
    this.endPause?.();
  }

  stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    return this.loop;
  }

  private async run() {
    while (!this.stopped) {
      this.woken = false;
      try {
        await this.job();
        await this.pause(this.pauses.afterSuccessMs);
      } catch (error) {
        this.onFailure(error);
        await this.pause(this.pauses.afterFailureMs);
      }
    }
  }

  private async pause(ms: number) {
    if (this.woken) return;

    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.endPause = resolve), ms)));
    clearTimeout(timer);
  }
}
