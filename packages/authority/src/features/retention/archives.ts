import { constants, createReadStream, existsSync } from 'node:fs';
import { access, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import {
  AUDIT_HEADS_JWT_TYPE,
  type AuditRecord,
  ExportCheck,
  exportText,
  findSignedFaults,
  type SignedLineage,
  signedLineageSchema,
} from '@missionbound/core';
import { Clock, OAuthError, randomId, verifyJwt } from '@missionbound/oauth';
import { KeyRing } from '@missionbound/platform';
import { writeWhole } from '@missionbound/platform/whole-file';
import { Injectable } from '@nestjs/common';
import type { RetentionRule } from '../../registry/retention-settings.js';
import { AuditLog } from '../../store/audit/audit-log.js';
import { LineageSigner } from '../audit/lineage-signer.js';

const SIGNED_HEADS = { name: 'archive', typ: AUDIT_HEADS_JWT_TYPE, claims: signedLineageSchema };

const kidOf = (jwt: string): string =>
  JSON.parse(Buffer.from(jwt.slice(0, jwt.indexOf('.')), 'base64url').toString()).kid;

interface Archive {
  name: string;
  heads: SignedLineage['heads'];
  discard(): Promise<void>;
}

/** Writes lineages to files, as the exports that `audit verify` reads. */
@Injectable()
export class Archives {
  constructor(
    private readonly signer: LineageSigner,
    private readonly audit: AuditLog,
    private readonly keys: KeyRing,
    private readonly clock: Clock,
  ) {}

  /** Once this resolves, the file is on the disk, and has been read back and verified. */
  async write({ tenant, archive_folder }: RetentionRule, lineageId: string): Promise<Archive> {
    const signed_heads = await this.signer.signHeads(lineageId, tenant);
    const missions = this.missionsOf(lineageId);
    // Each attempt has its own name, so that no replica replaces or discards another's file.
    const name = `${lineageId}.${randomId('archive')}.json`;
    const file = join(archive_folder, name);
    const discard = () => rm(file, { force: true });
    await writeWhole(file, exportText({ signed_heads, missions }));
    try {
      const heads = await this.verify(file);
      await this.saveKey(archive_folder, kidOf(signed_heads));
      return { name, heads, discard };
    } catch (error) {
      await discard();
      throw error;
    }
  }

  requireFolder({ archive_folder }: RetentionRule): Promise<void> {
    return access(`${archive_folder}/.`, constants.W_OK);
  }

  private async *missionsOf(lineageId: string) {
    for await (const { record } of this.signer.entriesOf(lineageId)) {
      yield { record, log: this.logOf(record.id) };
    }
  }

  private async *logOf(missionId: string): AsyncGenerator<AuditRecord> {
    for (let after = 0; ; ) {
      const { items, next_cursor } = await this.audit.page(missionId, after);
      yield* items;
      if (next_cursor === null) return;
      after = Number(next_cursor);
    }
  }

  private async verify(file: string) {
    const check = new ExportCheck();
    for await (const piece of createReadStream(file, 'utf8')) check.write(piece);
    const { signed_heads, missions } = check.end();
    const signed = await verifyJwt(signed_heads, SIGNED_HEADS, {
      issuers: [this.keys],
      now: this.clock.now(),
      refuse: (reason) => new OAuthError('server_error', reason),
    });
    const [fault] = findSignedFaults(missions, signed);
    if (fault) throw new Error(`${fault.mission_id} does not verify: ${fault.detail}`);
    return signed.heads;
  }

  /** An archive cannot be signed again, so its key must outlast the next rotation. */
  private async saveKey(folder: string, kid: string): Promise<void> {
    const file = join(folder, `key.${kid}.json`);
    const keys = this.keys.jwks.keys
      .filter((key) => key.kid === kid)
      .map((key) => ({ ...key, iss: this.keys.issuer }));
    await writeWhole(file, Readable.from([JSON.stringify({ keys })])).catch((error: unknown) => {
      if (!existsSync(file)) throw error;
    });
  }
}
