import { computed, inject, Injectable } from '@angular/core';
import {
  type Charge,
  DISPUTABLE_PROBLEMS,
  isWorkedOut,
  type LooseCredit,
  type Problem,
} from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import { request } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { OpenBatch } from '../open-batch';
import { DisputeDialog, type DisputeQuestion } from './dispute-dialog';
import { MatchCreditDialog } from './match-credit-dialog';
import { chargeSubject, problemSubject, type Subject } from './subjects';

/** Worded for the supplier, who reads it on the claim. */
const USUAL_REASONS: Partial<Record<string, string>> = {
  'above-contract': 'Billed above the contract rate',
  'inactive-service': 'Billed for a service that was not active',
  'outside-active-days': 'Billed for days on which the service was not active',
  'unknown-service': 'Not one of our services',
};

/** The open batch's disputes and credits, and the ways to add to them. */
@Injectable()
export class Disputing {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);
  private readonly open = inject(OpenBatch);
  private readonly signIn = inject(SignIn);
  private readonly batch = this.open.loaded.value;

  readonly loaded = this.open.keepFresh(
    new Loaded(() =>
      this.batch()?.supplier
        ? request('GET /batches/:id/disputes', { params: { id: this.open.id() } })
        : null,
    ),
  );
  readonly disputes = computed(() => this.loaded.value()?.disputes ?? []);
  readonly settlements = computed(() => this.loaded.value()?.settlements ?? []);
  readonly looseCredits = computed(() =>
    this.open.canKey() ? (this.loaded.value()?.looseCredits ?? []) : [],
  );

  private readonly bill = computed(() => {
    const batch = this.batch();
    return batch?.supplier && !batch.reverses && !isWorkedOut(batch.input) ? batch : null;
  });

  readonly allowed = computed(() => {
    const bill = this.bill();
    if (!bill || !this.loaded.ready()) return false;

    const stands = bill.status === 'finalised' && !bill.reversedBy && !bill.reversalInReview;
    return this.open.canKey() || (stands && this.signIn.hasRole('keyer', 'supervisor'));
  });

  readonly needsReturn = computed(() => this.bill()?.status === 'review');

  /** These two are null where this person cannot dispute it. */
  ofCharge(charge: Charge): Subject | null {
    return this.allowed() ? chargeSubject(charge, this.disputes()) : null;
  }

  ofProblem(problem: Problem): Subject | null {
    const disputable = this.allowed() && DISPUTABLE_PROBLEMS.includes(problem.code);
    return disputable ? problemSubject(problem, this.disputes()) : null;
  }

  ask(subjects: Subject[], more: Omit<DisputeQuestion, 'subjects'> = {}): Promise<void> {
    return this.open.openDialog(DisputeDialog, { subjects, ...more });
  }

  /** Offers the batch's other problems of the same kind too. */
  async askAbout({ id, code }: Problem, subject: Subject): Promise<void> {
    try {
      const { items } = await this.api.call('GET /batches/:id/problems', {
        params: { id: this.open.id() },
        query: { code, limit: 1000 },
      });
      const alike = items.flatMap((other) =>
        other.id === id ? [] : (this.ofProblem(other) ?? []),
      );
      await this.ask([subject], { alike, reason: USUAL_REASONS[code] });
    } catch (error) {
      this.notices.failed(error);
    }
  }

  creditIn({ code, service, chargeType, forPeriod }: Problem): LooseCredit | undefined {
    if (code !== 'credit-beside-dispute') return undefined;

    return this.looseCredits().find(
      (credit) =>
        credit.service === (service ?? '') &&
        credit.chargeType === chargeType &&
        credit.forPeriod === forPeriod,
    );
  }

  chooseMatch(credit: LooseCredit): Promise<void> {
    return this.open.openDialog(MatchCreditDialog, credit);
  }
}
