import { StylesheetController } from '../parts/stylesheet.controller.js';
import { CodeController } from './aauth/code.controller.js';
import { CodeEntries } from './aauth/code-entries.js';
import { RequestsController } from './aauth/requests.controller.js';
import { SearchController } from './administration/search.controller.js';
import { Selections } from './administration/selections.js';
import { StopController } from './administration/stop.controller.js';
import { ApprovalsController } from './approvals/approvals.controller.js';
import { ConsolePages } from './console-pages.js';
import { Directories } from './directory.js';
import { InventoryController } from './missions/inventory.controller.js';
import {
  OrganizationMissionController,
  OwnMissionController,
} from './missions/mission.controller.js';
import { Records } from './records.js';
import { UnsentForms } from './unsent-forms.js';

export const CONSOLE = {
  controllers: [
    ...[InventoryController, OwnMissionController, ApprovalsController],
    ...[SearchController, OrganizationMissionController, StopController],
    ...[CodeController, RequestsController],
    StylesheetController,
  ],
  providers: [ConsolePages, Records, Directories, UnsentForms, Selections, CodeEntries],
};
