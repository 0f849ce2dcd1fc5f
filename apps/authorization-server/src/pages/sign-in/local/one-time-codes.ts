import { Clock } from '@missionbound/oauth';
import { Database } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';

/** A secret of 160 bits, and the URI by which an authenticator app takes it. */
export function enrolTotp(label = 'Missionbound', issuer = ''): { secret: string; uri: string } {
  const secret = new Secret({ size: 20 });
  return { secret: secret.base32, uri: new TOTP({ secret, label, issuer }).toString() };
}

/** RFC 6238 as every authenticator app speaks it: SHA-1, six digits, 30 seconds. */
@Injectable()
export class OneTimeCodes {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * True for one `spender` of a code (§5.2), on whichever replica, and then for no earlier code.
   * That spender may repeat it.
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
