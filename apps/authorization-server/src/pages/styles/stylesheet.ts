import { BASE } from './base.js';
import { CONSOLE } from './console.js';
import { FORMS } from './forms.js';

export const STYLESHEET = BASE + CONSOLE + FORMS;
