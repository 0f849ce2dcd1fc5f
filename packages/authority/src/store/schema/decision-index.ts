/**
 * A decision's evaluation id, read from its record's text. The last match is taken, since the actor
 * chain comes earlier and an API may put any member in it.
 */
export const EVALUATION_ID = `('dec_' || split_part(split_part(record, '"id":"dec_', -1), '"', 1))`;

/** It is on the record itself, so it also finds the decisions that an older release recorded. */
export const DECISION_INDEX = {
  name: 'audit_records_evaluation_id',
  table: 'audit_rows',
  definition: `(${EVALUATION_ID}) WHERE is_decision`,
};
