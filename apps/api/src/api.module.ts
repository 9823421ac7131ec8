import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { Database } from '@preprocessor/database';
import { ApiOptions } from './api-options';
import { AccessGuard } from './auth/access.guard';
import { AuthController } from './auth/auth.controller';
import { TokensController } from './auth/tokens.controller';
import { batchControllers } from './batches';
import { SamplesController } from './demo/samples.controller';
import { BatchChanges } from './events/batch-changes';
import { EventsController } from './events/events.controller';
import { HealthController } from './health/health.controller';
import { Readiness } from './health/readiness';
import { JsonBodyInterceptor } from './http/json-body.interceptor';
import { OpenApiController, OpenApiDocument } from './http/openapi';
import { ProblemDetailsFilter } from './http/problem-details.filter';
import { LedgerController } from './ledger/ledger.controller';
import { Relay } from './relay/relay';
import { Temporal } from './relay/temporal';
import { setupControllers } from './setup';
import { TasksController } from './tasks/tasks.controller';

@Module({
  controllers: [
    HealthController,
    OpenApiController,
    AuthController,
    TokensController,
    ...setupControllers,
    ...batchControllers,
    TasksController,
    LedgerController,
    EventsController,
    SamplesController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: JsonBodyInterceptor },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
    OpenApiDocument,
    Readiness,
    Temporal,
    Relay,
    BatchChanges,
  ],
})
class ApiModule {}

export const apiModule = (options: ApiOptions, db: Database): DynamicModule => ({
  module: ApiModule,
  providers: [
    { provide: ApiOptions, useValue: options },
    { provide: Database, useValue: db },
  ],
});
