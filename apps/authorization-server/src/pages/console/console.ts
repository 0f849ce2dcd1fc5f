import { StylesheetController } from '../styles/stylesheet.controller.js';
import { CodeController } from './aauth/code.controller.js';
import { CodeEntries } from './aauth/code-entries.js';
import { RequestsController } from './aauth/requests.controller.js';
import { SearchController } from './administration/search.controller.js';
import { Selections } from './administration/selections.js';
import { StopController } from './administration/stop.controller.js';
import { ApprovalsController } from './approvals/approvals.controller.js';
import { InventoryController } from './missions/inventory.controller.js';
import {
  OrganizationMissionController,
  OwnMissionController,
} from './missions/mission.controller.js';
import { ConsolePages } from './routes/console-renderer.js';
import { UnsentForms } from './routes/kept-forms.js';
import { Directories } from './viewer/directory.js';
import { Records } from './viewer/mission-reader.js';

export const CONSOLE = {
  controllers: [
    ...[InventoryController, OwnMissionController, ApprovalsController],
    ...[SearchController, OrganizationMissionController, StopController],
    ...[CodeController, RequestsController],
    StylesheetController,
  ],
  providers: [ConsolePages, Records, Directories, UnsentForms, Selections, CodeEntries],
};
