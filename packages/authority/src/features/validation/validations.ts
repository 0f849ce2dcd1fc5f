import {
  type AuthorizationDetail,
  applyValidations,
  candidatesOf,
  type DerivationInputs,
  type Disclosure,
  isFlat,
  namesSource,
  type RequestedDetail,
  type Validated,
} from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import type { DocumentedMission } from '../../model/mission/mission.js';
import { Registry } from '../../registry/registry.js';
import { Validators } from './validators.js';

type Evidence = Pick<DerivationInputs, 'validations' | 'validated_resources'>;

/** Has new authority checked by the resources that it is for. Never call it within a turn. */
@Injectable()
export class Validations {
  constructor(
    private readonly validators: Validators,
    private readonly registry: Registry,
  ) {}

  /** What is left of `details`, which `task` asks for as a revision or successor of `earlier`. */
  async of(
    task: Disclosure,
    details: AuthorizationDetail[],
    hints: readonly RequestedDetail[] | undefined,
    earlier: readonly DocumentedMission[],
  ): Promise<Validated & { evidence: Evidence }> {
    const { settings, catalog } = this.registry;
    // Or leaving the hint out of a successor would undo what the resource had said.
    const before = earlier.flatMap(({ derivation }) => derivation.validated_resources ?? []);
    // Flat scopes are registered, not derived.
    const rules = isFlat(task.stage) ? [] : settings.delegated_validation;

    const questions = rules.flatMap((rule) => {
      const own = details.filter(({ resource }) => resource === rule.resource);
      if (own.length === 0) return [];
      const candidates = candidatesOf(own, hints ?? [], catalog.vocabulary);
      const due =
        rule.when === 'always' || before.includes(rule.resource) || candidates.some(namesSource);
      return due ? [{ rule, candidates }] : [];
    });
    const validations = await Promise.all(
      questions.map(({ rule, candidates }) => this.validators.ask(rule, task, candidates)),
    );

    const resources = [...new Set([...before, ...validations.map(({ resource }) => resource)])];
    return {
      ...applyValidations(details, validations, catalog),
      evidence: {
        validations: validations.length > 0 ? validations : undefined,
        validated_resources: resources.length > 0 ? resources : undefined,
      },
    };
  }
}
