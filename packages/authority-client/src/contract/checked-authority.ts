import type { VocabularyMetadata } from '../records/vocabulary-metadata.js';
import { MissionAuthority } from './mission-authority.js';
import type { Call, Operation, Result } from './operations.js';

/** What to do before an operation. A check refuses the call by throwing. */
export type Checks = { [Name in Operation]?: (call: Call<Name>) => Promise<void> };

type ByName = { [Name in Operation]: (call: Call<Name>) => Promise<Result<Name>> };

/** Puts a caller's own checks in front of some operations. The others go straight through. */
export class CheckedAuthority extends MissionAuthority {
  readonly origin: string;

  constructor(
    private readonly authority: MissionAuthority,
    private readonly checks: Checks,
  ) {
    super();
    this.origin = authority.origin;
  }

  describe(): Promise<VocabularyMetadata> {
    return this.authority.describe();
  }

  protected async perform<Name extends Operation>(
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>> {
    const check = this.checks[operation];
    if (check) await check(call);
    const methods: ByName = this.authority;
    return methods[operation](call);
  }
}
