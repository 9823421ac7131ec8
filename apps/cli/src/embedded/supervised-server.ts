import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from '../describe-error';
import { recordPath } from './data-folder';
import { probePort } from './ports';
import { type ServerCommand, type ServerFiles, spawnServer, stopServer } from './server-process';

export type Report = (message: string) => void;

export interface ServerDefinition {
  name: string;
  /** Called before every start, when no earlier process of this server is running. */
  prepare(port: number): Promise<ServerCommand>;
  /** Rejects until the server is ready for work. */
  connect(port: number): Promise<void>;
}

const FIRST_START_ATTEMPTS = 5;
const RETRY_MS = 1000;
const POLL_MS = 50;
const READY_PATIENCE_MS = 300_000;
const LOG_LINES_SHOWN = 10;

/** A server on a loopback port that is started again, on the same port, whenever it dies. */
export class SupervisedServer {
  port = 0;

  private readonly files: ServerFiles;
  private exited = Promise.resolve('never started');
  private supervision = Promise.resolve();
  private stopping = false;

  constructor(
    private readonly definition: ServerDefinition,
    dataFolder: string,
    private readonly report: Report,
  ) {
    const name = definition.name.toLowerCase();
    this.files = {
      log: join(dataFolder, 'logs', `${name}.log`),
      record: recordPath(dataFolder, name),
    };
  }

  /** The caller must hold the data folder, since a server left over in it is stopped. */
  async start(): Promise<void> {
    await stopServer(this.files);

    await mkdir(dirname(this.files.log), { recursive: true });
    if (existsSync(this.files.log)) await rename(this.files.log, `${this.files.log}.previous`);

    // Another program can take the port first, and a killed server's children can linger.
    for (let attempt = 1; ; attempt++) {
      try {
        this.port = await probePort(0);
        await this.launch();
        break;
      } catch (error) {
        if (attempt === FIRST_START_ATTEMPTS) throw error;
        await sleep(RETRY_MS);
      }
    }

    this.supervision = this.supervise();
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await stopServer(this.files);
    await this.supervision;
    await rm(this.files.record, { force: true });
  }

  private isStopping(): boolean {
    return this.stopping;
  }

  private async supervise(): Promise<void> {
    const { name } = this.definition;

    while (!this.isStopping()) {
      const cause = await this.exited;
      if (this.isStopping()) return;

      this.report(`${name} stopped (${cause}). Starting it again...`);
      try {
        await this.launch();
        this.report(`${name} is running again.`);
      } catch (error) {
        if (this.isStopping()) return;
        this.report(describeError(error));
        await sleep(RETRY_MS);
      }
    }
  }

  private async launch(): Promise<void> {
    const command = await this.definition.prepare(this.port);
    const { exited } = await spawnServer(command, this.files, this.port);
    this.exited = exited;

    const deadline = Date.now() + READY_PATIENCE_MS;
    let failure: string | undefined;

    while (failure === undefined && !this.isStopping()) {
      try {
        await this.definition.connect(this.port);
        return;
      } catch (error) {
        const late = Date.now() > deadline ? describeError(error) : undefined;
        failure = await Promise.race([exited, sleep(POLL_MS, late)]);
      }
    }

    await stopServer(this.files);
    await exited;

    const log = (await readFile(this.files.log, 'utf8')).trimEnd().split('\n');
    throw new Error(
      `${this.definition.name} did not start (${failure ?? 'stopped'}). ` +
        `The end of ${this.files.log}:\n${log.slice(-LOG_LINES_SHOWN).join('\n')}`,
    );
  }
}
