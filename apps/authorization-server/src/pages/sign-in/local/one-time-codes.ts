import { Clock } from '@missionbound/oauth';
import { Database } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';

/** Makes a secret of 160 bits, and the URI by which an authenticator app imports it. */
export function enrolTotp(label = 'Missionbound', issuer = ''): { secret: string; uri: string } {
  const secret = new Secret({ size: 20 });
  return { secret: secret.base32, uri: new TOTP({ secret, label, issuer }).toString() };
}

/**
 * Checks one-time codes (RFC 6238) with the settings that every app supports: SHA-1, six digits, 30
 * seconds.
 */
@Injectable()
export class OneTimeCodes {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * Accepts a code for one `spender` across all replicas (§5.2), and no earlier code after it. The
   * same spender may repeat it, as in a double click.
   */
  async spend(subject: string, secret: string, typed: string, spender: string): Promise<boolean> {
    // Apps show the digits in two groups.
    const token = typed.normalize('NFKC').replace(/\s/g, '');
    if (!/^\d{6}$/.test(token)) return false;
    const timestamp = this.clock.now().getTime();
    const drift = new TOTP({ secret }).validate({ token, timestamp, window: 1 });
    if (drift === null) return false;

    const spent = await this.database.query(
      `INSERT INTO spent_totp_steps AS last VALUES ($1, $2, $3)
       ON CONFLICT (subject) DO UPDATE SET step = $2, spender = $3
       WHERE last.step < $2 OR (last.step = $2 AND last.spender = $3) RETURNING 1`,
      [subject, TOTP.counter({ timestamp }) + drift, spender],
    );
    return spent.length > 0;
  }
}
