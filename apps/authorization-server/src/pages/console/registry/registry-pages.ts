import { AgentViews } from './agents/agent-views.js';
import { ApiViews } from './apis/api-views.js';
import { ChangesController } from './changes/changes.controller.js';
import { AddController } from './entries/add.controller.js';
import { BlockController } from './entries/block.controller.js';
import { BrowseController } from './entries/browse.controller.js';
import { DeleteController } from './entries/delete.controller.js';
import { EditController } from './entries/edit.controller.js';
import { Entries } from './entries/entries.js';
import { EntryForms } from './entries/entry-forms.js';
import { MembersController } from './entries/members.controller.js';
import { SecretsController } from './entries/secrets.controller.js';
import { SentOnce } from './forms/sent-once.js';
import { KnownApis } from './grants/known-apis.js';
import { GroupViews } from './groups/group-views.js';
import { ObjectViews } from './objects/object-views.js';
import { RunningMissions } from './parts/running-missions.js';
import { PersonViews } from './people/person-views.js';
import { RuleViews } from './rules/rule-views.js';

/** The part of the console's module with which administrators keep the registry. */
export const REGISTRY_PAGES = {
  controllers: [
    BrowseController,
    AddController,
    EditController,
    DeleteController,
    BlockController,
    SecretsController,
    MembersController,
    ChangesController,
  ],
  providers: [
    AgentViews,
    ApiViews,
    Entries,
    EntryForms,
    GroupViews,
    KnownApis,
    ObjectViews,
    PersonViews,
    RuleViews,
    RunningMissions,
    SentOnce,
  ],
};
