import { resolveResource } from '../authority/resource-identifier.js';
import { Vocabulary } from '../authority/vocabulary.js';
import { jsonDigest } from '../json/digest.js';
import { ownMember } from '../json/json.js';
import { matchKey } from '../json/match-key.js';
import { type Mark } from '../values/marks.js';
import { type BudgetPolicy } from './budget-policy.js';
import { type CallApprovalPolicy } from './call-approval.js';
import type {
  CatalogConfig,
  CatalogObject,
  CatalogPhrase,
  CatalogPurpose,
  CatalogResource,
} from './schema.js';

/** A deployment's mapping from the user's language to authority. */
export class Catalog {
  readonly vocabulary: Vocabulary;
  readonly digest: string;
  /** Whether any action is marked. If none is, the trifecta costs nothing. */
  readonly hasMarks: boolean;
  private readonly objects: Map<string, CatalogObject>;

  constructor(readonly config: CatalogConfig) {
    this.vocabulary = new Vocabulary(config, config.resources);
    this.digest = jsonDigest(config);
    this.hasMarks = config.resources.some(({ marks = {} }) => Object.keys(marks).length > 0);
    this.objects = new Map(
      config.objects.flatMap((object) => object.names.map((name) => [matchKey(name), object])),
    );
  }

  object(name: string): CatalogObject | undefined {
    return this.objects.get(matchKey(name));
  }

  phrases(constraint: string): CatalogPhrase[] {
    return this.config.phrases.filter((phrase) => matchKey(phrase.text) === matchKey(constraint));
  }

  purpose(uri: string): CatalogPurpose | undefined {
    return this.config.purposes.find(({ purpose }) => purpose === uri);
  }

  resource(uri: string): CatalogResource | undefined {
    return this.config.resources.find(({ resource }) => resource === uri);
  }

  /** The catalog's spelling of a resource. A client's ordinary scopes may spell it otherwise. */
  spellingOf(uri: string): string {
    if (this.resource(uri)) return uri;
    const listed = this.config.resources.map(({ resource }) => resource);
    return resolveResource(uri, listed) ?? uri;
  }

  enforcedBy(uri: string): string[] {
    return this.resource(uri)?.enforces ?? [];
  }

  isSpending(uri: string, action: string): boolean {
    return this.resource(uri)?.spending.includes(action) ?? false;
  }

  budgetPolicy(uri: string, action: string): BudgetPolicy | undefined {
    return ownMember(this.resource(uri)?.budgets ?? {}, action);
  }

  asksDecisionPoint(uri: string): boolean {
    return this.resource(uri)?.asks_decision_point ?? false;
  }

  pinsTools(uri: string): boolean {
    return this.resource(uri)?.pin_tools ?? false;
  }

  callApproval(uri: string, action: string): CallApprovalPolicy | undefined {
    return ownMember(this.resource(uri)?.call_approval ?? {}, action);
  }

  marksOf(uri: string, action: string): Mark[] {
    if (!this.hasMarks) return [];
    return ownMember(this.resource(this.spellingOf(uri))?.marks ?? {}, action) ?? [];
  }

  destinationsOf(uri: string, action: string): string[] {
    return ownMember(this.resource(uri)?.destinations ?? {}, action) ?? [];
  }

  /** The resources for which that server may give a `mission_unaware` client a Bearer token. */
  bearerResourcesOf(server: string): string[] {
    return this.resourcesProtectedBy(server).filter((uri) => this.resource(uri)?.bearer_tokens);
  }

  resourcesProtectedBy(server: string): string[] {
    return this.config.resources
      .filter((entry) => entry.authorization_servers.includes(server))
      .map((entry) => entry.resource);
  }
}
