import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { listDeliveries, requestDelivery } from '@preprocessor/billing';
import { destinationTestSchema } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { changeDeliverySettings, loadDeliverySettings } from '@preprocessor/setup';
import { DESTINATION_TEST_WORKFLOW } from '@preprocessor/workflows/protocol';
import { ApiOptions } from '../api-options';
import { runTest } from '../relay/run-test';
import { Temporal } from '../relay/temporal';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class DeliveriesController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
    private readonly options: ApiOptions,
  ) {}

  @Handles('GET /deliveries')
  list({ query }: Call<'GET /deliveries'>) {
    return listDeliveries(this.db, query);
  }

  @Handles('POST /exports/:number/deliveries')
  deliver({ caller, params: { number }, body }: Call<'POST /exports/:number/deliveries'>) {
    return requestDelivery(this.db, caller, number, body.deliveriesSeen);
  }

  @Handles('GET /export-destination')
  readDestination() {
    return loadDeliverySettings(this.db);
  }

  @Handles('PUT /export-destination')
  changeDestination({ caller, body }: Call<'PUT /export-destination'>) {
    return changeDeliverySettings(this.db, caller, body, this.options.secretKey);
  }

  @Handles('POST /export-destination/test')
  async testDestination() {
    const run = { workflowId: `destination-test-${randomUUID()}`, args: [] };
    return destinationTestSchema.parse(
      await runTest(this.temporal, 'destination', DESTINATION_TEST_WORKFLOW, run),
    );
  }
}
