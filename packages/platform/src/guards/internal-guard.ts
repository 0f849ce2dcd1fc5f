import type { FastifyRequest } from 'fastify';
import { AuthenticationGuard } from './authentication-guard.js';

/**
 * Authenticates a call between roles. Nest runs a guard only once the body has been read, so the
 * caller's assertion is verified in an earlier step, and a stranger's body is never buffered.
 */
export abstract class InternalGuard<Assertion> extends AuthenticationGuard<Assertion> {
  private readonly verified = new WeakMap<FastifyRequest, Assertion>();

  /** Sees the request line and the headers, and throws the refusal. */
  protected abstract verifyAssertion(request: FastifyRequest): Promise<Assertion>;

  /** Throws if the body is not the one for which the assertion was made. */
  protected abstract verifyBody(request: FastifyRequest, assertion: Assertion): void;

  async beforeBody(request: FastifyRequest): Promise<void> {
    this.verified.set(request, await this.verifyAssertion(request));
  }

  async authenticate(request: FastifyRequest): Promise<Assertion> {
    const assertion = this.verified.get(request);
    if (!assertion) throw new Error('An InternalGuard works only through @InternalRoutes');
    this.verifyBody(request, assertion);
    return assertion;
  }
}
