import { actionsOf, type JsonObject } from '@missionbound/core';
import {
  chainClaims,
  JWT_TYPES,
  OAuthError,
  randomId,
  TOKEN_TYPES,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import { InjectConfig, KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { narrowingOf } from '../../../clients/narrowing.js';
import { Derivations, responseForWorkload } from '../../../issuance/derivations.js';
import { ExchangePolicy } from '../../../issuance/exchange-policy.js';
import type { IssueRequest } from '../../../issuance/issue-request.js';
import type { Client } from '../../../settings/client.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { parentOf } from '../subject-tokens/access-token.js';
import { rethrowForService } from '../subject-tokens/for-service.js';
import { contextOf } from './context.js';
import { TransactionSubjects } from './subjects.js';
import { requireRegisteredScope, workloadOf } from './workload.js';

interface TransactionContext {
  aud: string;
  rctx?: JsonObject;
  request_details?: JsonObject;
}

/** The Transaction Token Service: a workload trades the access token that it received for a Txn-Token. */
@Injectable()
export class TransactionTokenService {
  constructor(
    private readonly subjects: TransactionSubjects,
    private readonly policy: ExchangePolicy,
    private readonly derivations: Derivations,
    private readonly keys: KeyRing,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  async issue(request: TokenRequest<Client>): Promise<TokenResponse> {
    const { parameters } = request;
    const workload = workloadOf(request);
    const aud = parameters.require('audience');
    if (aud !== this.config.trust_domain) {
      throw new OAuthError(
        'invalid_target',
        `The audience of a Txn-Token must be the trust domain ${this.config.trust_domain}`,
      );
    }
    parameters.require('scope');
    const narrowing = { ...narrowingOf(parameters), actions: parameters.list('scope') ?? [] };
    requireRegisteredScope(workload, narrowing.actions);
    const rctx = contextOf(parameters, 'request_context');
    const request_details = contextOf(parameters, 'request_details');

    const { claims, grant, agent, act } = await this.subjects.accessToken(request, workload);
    const issueRequest: IssueRequest = {
      grant,
      act,
      narrowing,
      owner: agent,
      // The key is the access token's, so that the gate refuses an actor that has been evicted.
      request: { ...request, sender: claims.cnf },
      parent: parentOf(claims),
    };
    await this.policy.vet(issueRequest, TOKEN_TYPES.txnToken, aud);
    return this.mint(issueRequest, { aud, rctx, request_details }).catch(rethrowForService);
  }

  private async mint(
    issueRequest: IssueRequest,
    { aud, rctx, request_details }: TransactionContext,
  ): Promise<TokenResponse> {
    const [txn, workload] = [randomId('txn'), issueRequest.request.client.client_id];
    const { derived, claims } = await this.derivations.derive(issueRequest, {
      type: 'txn_token',
      audience: this.config.url,
      inTransaction: { txn, workload },
    });
    const { mission, authorization_details, cnf, ...common } = claims;
    const scope = actionsOf([...derived.entries, ...(derived.onward ?? [])]).join(' ');
    const access_token = await this.keys.sign(JWT_TYPES.txnToken, {
      ...common,
      ...chainClaims(claims.act, this.config.delegation.inline_depth),
      aud,
      scope,
      rctx,
      txn,
      req_wl: workload,
      tctx: {
        mission,
        authorization_details,
        request_details,
        onward_authorization_details: derived.onward,
        access_token: { jti: issueRequest.parent?.jti, cnf },
      },
    });
    return {
      access_token,
      token_type: 'N_A',
      issued_token_type: TOKEN_TYPES.txnToken,
      ...responseForWorkload({ ...claims, scope }),
    };
  }
}
