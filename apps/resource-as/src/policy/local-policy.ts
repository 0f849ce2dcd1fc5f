import {
  type AuthorizationDetail,
  actionsOf,
  mismatch,
  normalizeDetails,
  ownMember,
  parseRequestedDetails,
  projectAuthority,
  quote,
  requireEnforcer,
  resolveTarget,
  resourcesOf,
  restrictToActions,
  tighten,
  Vocabulary,
} from '@missionbound/core';
import {
  actionsIn,
  type IdJagClaims,
  OAuthError,
  type RequestParameters,
} from '@missionbound/oauth';
import { InjectConfig, Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { invalidGrant } from '../refusals/invalid-grant.js';
import type { LocalResource, ResourceAsConfig } from '../settings/config.js';
import type { IssuerTrust } from '../settings/trust.js';
import { objectionToActors } from './actor-rules.js';
import { assertedAuthority, whyNothingIsAsserted } from './asserted-authority.js';
import { isDenied } from './user-names.js';

/** Decides what a grant gets in this domain. The grant itself only shows what the user approved. */
@Injectable()
export class LocalPolicy {
  readonly vocabulary: Vocabulary;

  constructor(
    @InjectConfig() private readonly config: ResourceAsConfig,
    logger: Logger,
  ) {
    this.vocabulary = new Vocabulary(config.vocabulary, config.resources);
    for (const { resource, constraints } of config.resources) {
      for (const problem of this.vocabulary.constraints.unknownLabels(constraints)) {
        logger.warn('local policy has an unknown label', { resource, problem });
      }
    }
  }

  /**
   * The authority of a local token: what the grant asserts, the client requests and policy allows.
   * Never empty.
   */
  authorize(
    grant: IdJagClaims,
    trust: IssuerTrust,
    parameters: RequestParameters,
  ): AuthorizationDetail[] {
    const asserted = assertedAuthority(grant, trust);
    if (asserted.length === 0) {
      throw invalidGrant(
        `The assertion grants nothing at a resource that its issuer is trusted for: ${whyNothingIsAsserted(grant, trust)}`,
      );
    }

    const resources = parameters.all('resource');
    const actions = actionsIn(parameters.list('scope'));
    const details = parameters.get('authorization_details');
    const requested = projectAuthority(
      asserted,
      { server: this.config.url, resources: trust.resources },
      {
        resources,
        actions: actions.length > 0 ? actions : undefined,
        partial: true,
        details: details === undefined ? undefined : parseRequestedDetails(details),
      },
      this.vocabulary,
    );

    const allowed = this.config.resources.flatMap((local) => this.allow(requested, local, grant));
    if (allowed.length === 0) {
      const reason = this.objectionAt(resourcesOf(requested), grant);
      throw invalidGrant(
        reason ??
          `Local policy allows this user none of the requested access${this.unknownActions(requested)}`,
      );
    }
    const withheld = resources
      ?.map((named) => resolveTarget(named, trust.resources) ?? named)
      .find((resource) => !resourcesOf(allowed).includes(resource));
    if (withheld) {
      const reason = this.objectionAt([withheld], grant);
      throw new OAuthError(
        'invalid_target',
        reason ?? `Nothing requested is allowed at ${quote(withheld)}`,
      );
    }
    return normalizeDetails(allowed);
  }

  /** Why policy no longer allows all of an issued token. `grant` asserts what the token holds. */
  objectionToToken(grant: IdJagClaims, trust: IssuerTrust): string | undefined {
    for (const entry of grant.authorization_details ?? []) {
      const local = this.config.resources.find(({ resource }) => resource === entry.resource);
      if (!local || !trust.resources.includes(entry.resource)) {
        return `The issuer is not trusted for ${quote(entry.resource)}`;
      }
      const objection = isDenied(local.denied_subjects, grant)
        ? 'denies the user'
        : (objectionToActors(local.actors, grant) ?? this.objectionToEntry(entry, local));
      if (objection) return `Local policy at ${quote(entry.resource)} ${objection}`;
    }
    return undefined;
  }

  private objectionToEntry(
    { type, actions, constraints }: AuthorizationDetail,
    local: LocalResource,
  ) {
    if (!this.vocabulary.hasType(type)) return `does not know the type ${quote(type)}`;
    const action = actions.find((one) => !local.actions.includes(one));
    if (action) return `does not allow ${quote(action)}`;
    const unenforced = Object.keys(constraints).find((key) => !local.enforces.includes(key));
    if (unenforced) return `does not enforce ${quote(unenforced)}`;
    const rules = this.vocabulary.constraints;
    const exceeded = Object.entries(rules.respell(local.constraints)).find(([key, limit]) => {
      const [held, { accepts, implies }] = [ownMember(constraints, key), rules.narrowing(key)];
      return held === undefined || !accepts(held) || !implies(held, limit);
    });
    return exceeded && `has a tighter ${quote(exceeded[0])}`;
  }

  /** Gives both lists if the resources have none of the actions, as when a scope is misspelt. */
  private unknownActions(requested: AuthorizationDetail[]): string {
    const [resources, actions] = [resourcesOf(requested), actionsOf(requested)];
    const named = this.config.resources.filter(({ resource }) => resources.includes(resource));
    const known = [...new Set(named.flatMap((local) => local.actions))];
    return actions.some((one) => known.includes(one)) ? '' : `: ${mismatch(known, actions)}`;
  }

  private objectionAt(resources: string[], grant: IdJagClaims): string | undefined {
    for (const { resource, actors } of this.config.resources) {
      const objection = resources.includes(resource) && objectionToActors(actors, grant);
      if (objection) return `Local policy at ${quote(resource)} ${objection}`;
    }
    return undefined;
  }

  private allow(requested: AuthorizationDetail[], local: LocalResource, grant: IdJagClaims) {
    if (isDenied(local.denied_subjects, grant)) return [];
    if (objectionToActors(local.actors, grant)) return [];
    const own = requested.filter(({ resource }) => resource === local.resource);
    return restrictToActions(own, local.actions).map((entry) => {
      if (!this.vocabulary.hasType(entry.type)) {
        const reason = `The grant has an entry of the unknown type ${quote(entry.type)}`;
        throw new OAuthError('invalid_authorization_details', reason);
      }
      requireEnforcer(entry, local.enforces);
      const constraints = tighten(
        entry.constraints,
        local.constraints,
        this.vocabulary.constraints,
      );
      return { ...entry, constraints };
    });
  }
}
