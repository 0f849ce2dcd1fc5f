import { Clock, randomId } from '@missionbound/oauth';
import { Database, type Migration } from '@missionbound/platform';
import type { Access } from '@missionbound/resource';
import { Injectable } from '@nestjs/common';

export const CREATE_PAYMENTS: Migration = {
  name: 'CreatePayments1797854000001',
  sql: `
    CREATE TABLE payments (
      id text PRIMARY KEY,
      tenant text NOT NULL,
      amount numeric NOT NULL CHECK (amount > 0),
      currency text NOT NULL,
      subject text NOT NULL,
      mission_id text,
      created_at timestamptz NOT NULL
    )`,
};

export const DEDUPLICATE_PAYMENTS: Migration = {
  name: 'DeduplicatePayments1797878000000',
  sql: 'ALTER TABLE payments ADD COLUMN once_for text UNIQUE',
};

export interface Payment {
  id: string;
  amount: string;
  currency: string;
  created_at: Date;
}

@Injectable()
export class PaymentStore {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * Stores a payment. For a repeated `onceFor`, it gives the earlier payment, or `undefined` if
   * that was for another sum.
   */
  async add(
    { tenant, subject, mission }: Access,
    { amount, currency }: Pick<Payment, 'amount' | 'currency'>,
    onceFor?: string,
  ): Promise<Payment | undefined> {
    const [payment] = await this.database.query<Payment>(
      `INSERT INTO payments (id, tenant, amount, currency, subject, mission_id, created_at, once_for)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
       ON CONFLICT (once_for) DO UPDATE SET once_for = excluded.once_for
         WHERE payments.amount = excluded.amount AND payments.currency = excluded.currency
       RETURNING id, amount, currency, created_at`,
      [randomId('pay'), tenant, amount, currency, subject, mission?.id, this.clock.now(), onceFor],
    );
    return payment;
  }
}
