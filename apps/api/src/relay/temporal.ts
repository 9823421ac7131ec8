import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Client, Connection } from '@temporalio/client';
import { ApiOptions } from '../api-options';

/** The API's link to Temporal. It connects when first used, so the API starts without it. */
@Injectable()
export class Temporal implements OnApplicationShutdown {
  readonly taskQueue: string;
  private readonly connection: Connection;
  private readonly client: Client;

  constructor({ temporal: { address, namespace, taskQueue, tls, apiKey } }: ApiOptions) {
    this.taskQueue = taskQueue;
    this.connection = Connection.lazy({
      address,
      tls,
      apiKey,
      // Callers try again by themselves, and a page must not wait while a library does.
      interceptors: [],
      channelArgs: { 'grpc.max_reconnect_backoff_ms': 2000 },
    });
    this.client = new Client({ connection: this.connection, namespace });
  }

  call<Result>(use: (client: Client) => Promise<Result>, patienceMs = 10_000): Promise<Result> {
    return this.client.withDeadline(Date.now() + patienceMs, () => use(this.client));
  }

  isUp(): Promise<boolean> {
    return this.call(({ workflowService }) => workflowService.getSystemInfo({}), 1000).then(
      () => true,
      () => false,
    );
  }

  onApplicationShutdown(): Promise<void> {
    return this.connection.close();
  }
}
