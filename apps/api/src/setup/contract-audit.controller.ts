import { Controller } from '@nestjs/common';
import { findOverpayments, onlyPage, proposeRates } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { addContractRates } from '@preprocessor/setup';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ContractAuditController {
  constructor(private readonly db: Database) {}

  @Handles('GET /contract-rate-proposal')
  propose({ query }: Call<'GET /contract-rate-proposal'>) {
    return proposeRates(this.db, query);
  }

  @Handles('POST /contract-rates/several')
  async addSeveral({ caller, body }: Call<'POST /contract-rates/several'>) {
    return onlyPage(await addContractRates(this.db, caller, body.rates));
  }

  @Handles('GET /overpayments')
  overpayments({ query }: Call<'GET /overpayments'>) {
    return findOverpayments(this.db, query);
  }
}
