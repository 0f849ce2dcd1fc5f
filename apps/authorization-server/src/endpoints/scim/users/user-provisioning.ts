import { isJsonObject, type JsonObject, quote, sameJson } from '@missionbound/core';
import { type Edit, Logger } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { UserRecord } from '../../../registry/user-record.js';
import type { ScimSettings } from '../../../settings/scim.js';
import { LOCAL_OWNERS } from '../../../users/local-accounts.js';
import { userRecordOf } from '../../../users/user-rows.js';
import { UserWrites } from '../../../users/user-writes.js';
import { isScimError, scimError } from '../protocol/errors.js';
import type { ScimCaller } from '../requests/scim.guard.js';
import { Identities, type Identity } from './identities.js';
import { attributesOf, columnsOf } from './user-attributes.js';
import { UserDepartures } from './user-departures.js';
import { type UserEdit, UserEdits } from './user-edits.js';
import { UserResources } from './user-resources.js';

/** A PUT or a PATCH. */
interface UserChange {
  deactivates: boolean;
  /** Gives the attributes that the user is to have. Without `active`, that stays as it is. */
  apply(present: JsonObject): JsonObject;
}

function localAccount({ sub, owner }: UserRecord) {
  const keeper = owner === 'file' ? 'a settings file' : 'the administration API';
  const reason = `The user ${quote(sub)} is owned by ${keeper}, so SCIM can change only active`;
  return scimError('mutability', reason, 409);
}

function anotherPerson({ username }: UserRecord, { match }: ScimSettings) {
  const reason = `The user ${quote(username)} signed in with a claim that differs from this ${match.attribute}`;
  return scimError('uniqueness', `${reason}; check the setting scim.match`);
}

function unproven({ username }: UserRecord) {
  const reason = `The user ${quote(username)} is known only by an email address that is not known to be verified`;
  return scimError(
    'uniqueness',
    `${reason}; have them sign in again, or check the provider's settings claims.email_verified and trust_email`,
  );
}

/** Creates and changes users. */
@Injectable()
export class UserProvisioning {
  constructor(
    private readonly edits: UserEdits,
    private readonly resources: UserResources,
    private readonly identities: Identities,
    private readonly departures: UserDepartures,
    private readonly writes: UserWrites,
    private readonly logger: Logger,
  ) {}

  create(caller: ScimCaller, { active = true, ...attributes }: JsonObject): Promise<UserRecord> {
    const { settings } = caller;
    const columns = columnsOf(attributes, settings);
    return this.edits.ofNew(caller, async (edit) => {
      const known = await this.identities.adoptable(edit.manager, settings, columns);
      const objection = known && this.objectionTo(settings, known, columns);
      if (objection) throw objection;
      const sub = known?.sub ?? (await this.identities.newSubject(edit.manager, settings, columns));
      const user = await this.store(edit, settings, sub, attributes, known);
      await this.departures.setActive(edit, settings, [user], active === true);
      return user;
    });
  }

  /** RFC 7644 §3.5.2 would refuse a request whole, but no other attribute may keep a leaver in. */
  async update(caller: ScimCaller, id: string, { deactivates, apply }: UserChange) {
    const { settings } = caller;
    try {
      return await this.edits.of(caller, id, (edit) => this.change(edit, settings, apply));
    } catch (error) {
      if (!deactivates || !isScimError(error)) throw error;
      const refusal = { tenant: settings.tenant, sub: id, reason: error.message };
      this.logger.warn('only the deactivation in a SCIM request is applied', refusal);
      return this.departures.deactivate(caller, id);
    }
  }

  private async change(edit: UserEdit, settings: ScimSettings, apply: UserChange['apply']) {
    const { user: before, accounts } = edit;
    const { tenant, sub } = before;
    const wasActive = !(await this.resources.inactive(tenant, [sub])).has(sub);
    const { meta: _meta, ...present } = attributesOf(before);
    const { active = wasActive, ...attributes } = apply({ ...present, active: wasActive });
    const toggles = active !== wasActive;
    if (toggles) await this.departures.setActive(edit, settings, accounts, active === true);
    if (sameJson(attributes, present) && before.owner !== 'provider') return before;

    const columns = columnsOf(attributes, settings);
    // A directory sends its whole profile for an account that it finds, so the rest is dropped.
    if (LOCAL_OWNERS.includes(before.owner)) {
      if (toggles || columns.username === before.username) return before;
      throw localAccount(before);
    }
    const objection = this.objectionTo(settings, before, columns);
    if (!objection) return this.store(edit, settings, sub, attributes, before);
    if (toggles) return before;
    throw objection;
  }

  /** Why the directory may not take an account that a sign-in has made to be this person's. */
  private objectionTo(settings: ScimSettings, known: UserRecord, identity: Identity) {
    if (this.identities.isAnother(settings, known, identity)) return anotherPerson(known, settings);
    return this.identities.isUnproven(settings, known, identity) ? unproven(known) : undefined;
  }

  private async store(
    edit: Edit,
    settings: ScimSettings,
    sub: string,
    attributes: JsonObject,
    before: UserRecord | undefined,
  ): Promise<UserRecord> {
    const columns = columnsOf(attributes, settings);
    const earlier = before && attributesOf(before).meta;
    const now = edit.now.toISOString();
    const meta = { created: now, ...(isJsonObject(earlier) && earlier), lastModified: now };
    const after = userRecordOf({
      ...before,
      ...columns,
      sub,
      tenant: settings.tenant,
      owner: 'scim',
      match_value: columns.match_value ?? before?.match_value ?? null,
      scim_attributes: { ...attributes, meta },
    });
    await this.identities.requireUnique(edit.manager, after, before);
    await this.writes.apply(edit, [{ sub, before, after }]);
    return after;
  }
}
