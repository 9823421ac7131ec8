import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Database, Listener, type Channel } from '@preprocessor/database';
import { EventEmitter } from 'node:events';
import { ApiOptions } from '../api-options';

/** This process's one listening connection to Postgres. */
@Injectable()
export class Notifications implements OnModuleDestroy {
  private readonly channels = new EventEmitter<Record<Channel, [string | null]>>();
  private readonly listener: Listener;

  constructor(db: Database, { databaseUrl, logger }: ApiOptions) {
    this.listener = new Listener(db, databaseUrl, {
      notify: (channel, subject) => this.channels.emit(channel, subject),
      onDeaf: (err) => logger.warn({ err }, 'Notifications from Postgres have stopped: polling'),
      onRecovered: () => logger.info('Notifications from Postgres are back'),
    });
  }

  get mode(): 'listening' | 'polling' {
    return this.listener.isListening ? 'listening' : 'polling';
  }

  /** The subject is null where anything may have changed. */
  on(channel: Channel, notify: (subject: string | null) => void): void {
    this.channels.on(channel, notify);
  }

  onModuleDestroy(): Promise<void> {
    return this.listener.stop();
  }
}
