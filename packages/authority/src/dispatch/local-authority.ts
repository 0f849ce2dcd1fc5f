import {
  type Call,
  MissionAuthority,
  type Operation,
  type Result,
  type VocabularyMetadata,
} from '@missionbound/authority-client';
import { Injectable } from '@nestjs/common';
import { Registry } from '../registry/registry.js';
import { Dispatcher } from './dispatcher.js';

/** Topology `as`: the authorization server is the origin, and its own projection issuer. */
@Injectable()
export class LocalAuthority extends MissionAuthority {
  readonly origin: string;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly registry: Registry,
  ) {
    super();
    this.origin = registry.origin;
  }

  async describe(): Promise<VocabularyMetadata> {
    return this.registry.vocabularyMetadata();
  }

  protected perform<Name extends Operation>(
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>> {
    return this.dispatcher.perform(this.origin, operation, call);
  }
}
