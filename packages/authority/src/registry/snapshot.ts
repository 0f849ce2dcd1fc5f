import {
  type ApprovalRule,
  approvalRuleSchema,
  Catalog,
  type CatalogConfig,
  checkReferences,
} from '@missionbound/core';
import type { z } from 'zod';
import { byId, type CatalogEntry, type CatalogKind } from '../model/catalog/catalog-entry.js';
import { checkNameClashes, checkResourceClashes, type Parsed } from './clashes.js';
import { asSetting, ENTRY_SCHEMAS } from './entry-schemas.js';
import { Faults } from './faults.js';
import type { FileCatalog } from './file-catalog.js';
import { checkRules } from './settings-checks.js';

const ACCEPT_IS_THE_FILES =
  'accept is only for the settings file, since a stored rule can only add to what the file demands';

/**
 * One tenant's catalog and rules: the file's, and its stored entries. The file always wins, so a
 * resource or an object with a fault is left out. A rule stays, since it may hold something back.
 */
export class Snapshot {
  readonly stored: readonly CatalogEntry[];
  readonly faults = new Faults();
  readonly catalog: Catalog;
  readonly rules: ApprovalRule[];

  /** Of two stored entries that clash, the later one has the fault. */
  constructor(
    private readonly file: FileCatalog,
    readonly tenant: string,
    stored: readonly CatalogEntry[],
  ) {
    this.stored = stored.filter((entry) => !file.entry(entry));
    const given = file.catalogOf(tenant);
    const own = this.stored.some(({ kind }) => kind !== 'rule');
    this.catalog = own ? new Catalog(this.withObjects(this.withResources(given.config))) : given;
    this.rules = [...file.rulesOf(tenant), ...this.ownRules()];
  }

  private withResources(config: CatalogConfig): CatalogConfig {
    const own = this.parse('resource', ENTRY_SCHEMAS.resource);
    checkResourceClashes(this.file, own, this.faults);
    const trial = { ...config, resources: [...valuesOf(own), ...config.resources] };
    this.faults.check(checkReferences, trial, ['resources'], own);
    return { ...config, resources: [...config.resources, ...this.sound(own)] };
  }

  private withObjects(config: CatalogConfig): CatalogConfig {
    const own = this.parse('object', ENTRY_SCHEMAS.object);
    checkNameClashes(this.file, this.tenant, own, this.faults);
    const trial = { ...config, objects: [...valuesOf(own), ...config.objects] };
    this.faults.check(checkReferences, trial, ['objects'], own);
    return { ...config, objects: [...config.objects, ...this.sound(own)] };
  }

  private ownRules(): ApprovalRule[] {
    const { settings } = this.file;
    const own = this.parse('rule', ENTRY_SCHEMAS.rule).sort((a, b) => byId(a.entry, b.entry));
    const approvals = { ...settings.approvals, rules: valuesOf(own) };
    const trial = { ...settings, catalog: this.catalog.config, approvals };
    this.faults.check(checkRules, trial, ['approvals', 'rules'], own);

    const rules = own.map(({ entry, value }) => {
      if (value.agent_completion !== 'accept') return value;
      this.faults.add(entry, ['agent_completion'], ACCEPT_IS_THE_FILES);
      return { ...value, agent_completion: undefined };
    });
    // A later release may have written a rule that this one cannot read. It may demand anything.
    const unread = own.length < this.stored.filter(({ kind }) => kind === 'rule').length;
    const strictest = { tenant: this.tenant, administrator: true, agent_completion: 'refuse' };
    return unread ? [approvalRuleSchema.parse(strictest), ...rules] : rules;
  }

  private parse<Value>(kind: CatalogKind, schema: z.ZodType<Value>): Parsed<Value>[] {
    return this.stored
      .filter((entry) => entry.kind === kind)
      .flatMap((entry) => {
        const parsed = schema.safeParse(asSetting(entry));
        if (parsed.success) return { entry, value: parsed.data };
        for (const { path, message } of parsed.error.issues) this.faults.add(entry, path, message);
        return [];
      });
  }

  /** In the order of their ids, so that every replica gets the same digest. */
  private sound<Value>(parsed: Parsed<Value>[]): Value[] {
    const kept = parsed.filter(({ entry }) => this.faults.of(entry).length === 0);
    return valuesOf(kept.sort((a, b) => byId(a.entry, b.entry)));
  }
}

const valuesOf = <Value>(parsed: Parsed<Value>[]) => parsed.map(({ value }) => value);
