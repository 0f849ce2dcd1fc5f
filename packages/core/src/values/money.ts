import Big from 'big.js';
import { z } from 'zod';

// An amount has at most fifteen digits, the most that a JSON number is sure to carry exactly.
const AMOUNT = /^(?=.*[1-9])(0|[1-9]\d{0,11})(\.\d{1,3})?$/;
const AN_AMOUNT =
  "expected a positive decimal such as '12.50', with at most 12 digits and 3 decimals";

export const amountSchema = z
  .union([z.string().regex(AMOUNT, AN_AMOUNT), z.number().positive(AN_AMOUNT)], AN_AMOUNT)
  .refine((amount) => AMOUNT.test(String(amount)), AN_AMOUNT);
export const currencySchema = z
  .string()
  .regex(/^[A-Z]{3}$/, "expected an ISO 4217 code such as 'USD'");

const MONEY = "expected an amount with its currency, such as {amount: '100', currency: 'USD'}";

export const moneySchema = z.strictObject(
  { amount: amountSchema, currency: currencySchema },
  {
    error: ({ code, input }) =>
      code === 'invalid_type' && input !== undefined ? MONEY : undefined,
  },
);
export type Money = z.infer<typeof moneySchema>;

type Decimal = string | number;

export function addDecimals(left: Decimal, right: Decimal): string {
  return new Big(left).plus(right).toFixed();
}

export function isAtMost(value: Decimal, limit: Decimal): boolean {
  return new Big(value).lte(limit);
}

/** `1234567.891` as "1,234,567.891". Every digit is kept, which a `number` could not promise. */
export function describeNumber(value: Decimal): string {
  // Written out, 1e300 would fill a page, and 1e999 is infinite.
  if (typeof value === 'number' && /[a-z]/.test(String(value))) return String(value);
  const [whole = '', ...fraction] = new Big(value).toFixed().split('.');
  const sign = whole.startsWith('-') ? '-' : '';
  return [sign + BigInt(whole.slice(sign.length)).toLocaleString('en'), ...fraction].join('.');
}

/** An amount with thousands separators, and with at least two decimals unless it is whole. */
export function describeMoney({ amount, currency }: { amount: Decimal; currency: string }): string {
  const exact = describeNumber(amount);
  return `${/\.\d$/.test(exact) ? `${exact}0` : exact} ${currency}`;
}
