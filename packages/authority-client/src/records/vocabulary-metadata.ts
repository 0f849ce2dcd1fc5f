import { jsonObjectSchema } from '@missionbound/core';
import { z } from 'zod';

/** What an authorization server's own metadata needs to know of the catalog. */
export const vocabularyMetadataSchema = z.object({
  scopes_supported: z.array(z.string()),
  authorization_details_types_metadata: jsonObjectSchema,
});
export type VocabularyMetadata = z.infer<typeof vocabularyMetadataSchema>;
