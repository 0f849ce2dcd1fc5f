import { z } from 'zod';
import { DELIVERY_METHODS } from '../protocol/names.js';

export const shortTextSchema = z.string().max(2048);

export const streamRequestSchema = z.object({ stream_id: z.string().min(1) });

const deliverySchema = z.discriminatedUnion(
  'method',
  [
    z.object({
      method: z.literal(DELIVERY_METHODS.push),
      endpoint_url: shortTextSchema,
      authorization_header: z
        .string()
        .max(8192)
        .regex(/^[\x20-\x7E]*$/, 'expected printable ASCII')
        .nullish(),
    }),
    z.object({ method: z.literal(DELIVERY_METHODS.poll) }),
  ],
  `expected an object whose method is ${Object.values(DELIVERY_METHODS).join(' or ')}`,
);
export type RequestedDelivery = z.infer<typeof deliverySchema>;

/**
 * The Receiver-Supplied properties of SSF §8.1.1. Other members are kept, so that an attempt to
 * change them can be refused.
 */
export const configurationSchema = z.looseObject({
  delivery: deliverySchema.optional(),
  events_requested: z.array(shortTextSchema).max(256).nullish(),
  description: shortTextSchema.nullish(),
});
export type RequestedConfiguration = z.infer<typeof configurationSchema>;

export const configurationUpdateSchema = configurationSchema.extend(streamRequestSchema.shape);
