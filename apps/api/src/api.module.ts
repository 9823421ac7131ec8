import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { ApiOptions } from './api-options';
import { AuditController } from './audit/audit.controller';
import { AccessGuard } from './auth/access.guard';
import { AuthController } from './auth/auth.controller';
import { PasswordsController } from './auth/passwords.controller';
import { SingleSignOnController } from './auth/single-sign-on/single-sign-on.controller';
import { TokensController } from './auth/tokens.controller';
import { batchControllers } from './batches';
import { databaseModule } from './database.module';
import { SamplesController } from './demo/samples.controller';
import { ClaimsController } from './disputes/claims.controller';
import { DisputeRegisterController } from './disputes/register.controller';
import { BatchChanges } from './events/batch-changes';
import { EventsController } from './events/events.controller';
import { Notifications } from './events/notifications';
import { HealthController } from './health/health.controller';
import { Readiness } from './health/readiness';
import { JsonBodyInterceptor } from './http/json-body.interceptor';
import { ProblemDetailsFilter } from './http/problem-details.filter';
import { AnswersController } from './ledger/answers.controller';
import { LedgerController } from './ledger/ledger.controller';
import { BacklogMetrics } from './metrics/backlog-metrics';
import { AccountsController } from './month-end/accounts.controller';
import { AccrualsController } from './month-end/accruals.controller';
import { ExportsController } from './month-end/exports.controller';
import { FinanceController } from './month-end/finance.controller';
import { PeriodsController } from './month-end/periods.controller';
import { StatementsController } from './month-end/statements.controller';
import { AccountNoticesController } from './notices/account-notices.controller';
import { Mailer } from './notices/mailer';
import { NoticesController } from './notices/notices.controller';
import { OpenApiController } from './openapi/openapi.controller';
import { Relay } from './relay/relay';
import { Temporal } from './relay/temporal';
import { PreparedMovers } from './review/prepared-movers';
import { ReviewController } from './review/review.controller';
import { AnswerCheckInterceptor } from './routing/answer-check.interceptor';
import { SourcesController } from './schedules/sources.controller';
import { DeliveriesController } from './sending/deliveries.controller';
import { LettersController } from './sending/letters.controller';
import { setupControllers } from './setup';
import { SupervisingController } from './supervising/supervising.controller';
import { CountsController } from './tasks/counts.controller';
import { TasksController } from './tasks/tasks.controller';

@Module({
  controllers: [
    HealthController,
    OpenApiController,
    AuthController,
    SingleSignOnController,
    PasswordsController,
    TokensController,
    SourcesController,
    ...batchControllers,
    DisputeRegisterController,
    ClaimsController,
    ReviewController,
    TasksController,
    CountsController,
    NoticesController,
    AccountNoticesController,
    SupervisingController,
    AuditController,
    PeriodsController,
    AccrualsController,
    // Before the next, whose `statement.:extension` would take `statement.pdf`.
    StatementsController,
    AccountsController,
    FinanceController,
    ExportsController,
    AnswersController,
    LedgerController,
    LettersController,
    DeliveriesController,
    EventsController,
    SamplesController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: JsonBodyInterceptor },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
    Readiness,
    Temporal,
    Relay,
    Mailer,
    BatchChanges,
    Notifications,
    BacklogMetrics,
    PreparedMovers,
  ],
})
class ApiModule {}

export const apiModule = (options: ApiOptions): DynamicModule => ({
  module: ApiModule,
  imports: [databaseModule(options.databaseUrl)],
  controllers: setupControllers(options.secretKey),
  providers: [
    { provide: ApiOptions, useValue: options },
    ...(options.checkAnswers
      ? [{ provide: APP_INTERCEPTOR, useClass: AnswerCheckInterceptor }]
      : []),
  ],
});
