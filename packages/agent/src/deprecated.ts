import type { ShaperAnswers } from './shaper/interview.js';

/** @deprecated Use `ShaperAnswers`. */
export type Answers = ShaperAnswers;
