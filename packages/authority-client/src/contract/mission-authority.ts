import type { VocabularyMetadata } from '../records/vocabulary-metadata.js';
import {
  type AllOperations,
  type Call,
  OPERATION_NAMES,
  type Operation,
  type Result,
} from './operations.js';

export interface MissionAuthority extends AllOperations {}

/**
 * The state authority, as another role sees it in either topology. It has one method for each
 * operation. Refusals are thrown as errors that can be passed on to the client, and every call can
 * safely be repeated.
 *
 * A class that needs one feature can say so:
 * `@Inject(MissionAuthority) private readonly gate: IssuanceOperations`.
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the interface's methods
export abstract class MissionAuthority {
  abstract readonly origin: string;

  abstract describe(): Promise<VocabularyMetadata>;

  protected abstract perform<Name extends Operation>(
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>>;

  static {
    for (const operation of OPERATION_NAMES) {
      Object.defineProperty(MissionAuthority.prototype, operation, {
        configurable: true,
        writable: true,
        value(this: MissionAuthority, call: Call<Operation>) {
          return this.perform(operation, call);
        },
      });
    }
  }
}
