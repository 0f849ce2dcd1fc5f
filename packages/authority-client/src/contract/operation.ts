import type { z } from 'zod';

/** A projection issuer is an authorization server, which signs people in. A Person Server does not. */
export type CallerKind = 'projection_issuer' | 'person_server';

/** One thing that another role can ask of the state authority. */
export interface OperationSpec<Call = { tenant: string }, Result = unknown> {
  /** The state authority refuses any other kind of caller. */
  callers: readonly CallerKind[];
  call: z.ZodType<Call>;
  result: z.ZodType<Result>;
}

/** The operations of one feature, by name. */
export type Contract = Record<string, OperationSpec>;

/** A contract as an interface, with one method for each operation. */
export type Methods<C extends Contract> = {
  [Name in keyof C]: (call: z.infer<C[Name]['call']>) => Promise<z.infer<C[Name]['result']>>;
};
