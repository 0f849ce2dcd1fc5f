import { BASE } from './styles/base.js';
import { CONSOLE } from './styles/console.js';
import { FORMS } from './styles/forms.js';

export const STYLESHEET = BASE + CONSOLE + FORMS;
