import { Module } from '@nestjs/common';
import { DispatchModule } from '../../dispatch/dispatch.module.js';
import { Dispatcher } from '../../dispatch/dispatcher.js';
import { StoreModule } from '../../store/store.module.js';
import { ExpansionModule } from '../expansion/expansion.module.js';
import { RecordRateModule } from '../record-rate/record-rate.module.js';
import { TransitionsModule } from '../transitions/transitions.module.js';
import { ValidationModule } from '../validation/validation.module.js';
import { WorkflowModule } from '../workflow/workflow.module.js';
import { Budgets } from './budgets.js';
import { ProposalAnswers } from './proposal-answers.js';
import { ProposalDerivations } from './proposal-derivations.js';
import { Proposals } from './proposals.js';
import { Renewals } from './renewals.js';
import { Reviews } from './reviews.js';
import { Withdrawals } from './withdrawals.js';

/** A client's proposal, a person's answer to it, and its withdrawal. */
@Module({
  imports: [
    DispatchModule,
    StoreModule,
    RecordRateModule,
    TransitionsModule,
    ValidationModule,
    WorkflowModule,
    ExpansionModule,
  ],
  providers: [
    ProposalDerivations,
    Proposals,
    ProposalAnswers,
    Budgets,
    Reviews,
    Renewals,
    Withdrawals,
  ],
  exports: [Proposals, Withdrawals],
})
export class ApprovalsModule {
  constructor(
    dispatcher: Dispatcher,
    proposals: Proposals,
    answers: ProposalAnswers,
    withdrawals: Withdrawals,
  ) {
    dispatcher.register(proposals, ['propose']);
    dispatcher.register(answers, ['decide']);
    dispatcher.register(withdrawals, ['keepWaiting', 'withdraw']);
  }
}
