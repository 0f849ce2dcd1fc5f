import { quote, Refusal } from '../input/refusal.js';
import { type Json, ownMember } from '../json/json.js';
import { matchKey } from '../json/match-key.js';
import { type AllowDeny, allowDenySchema } from './keys.js';
import { allowDenyBy, type Matcher, type Narrowing } from './narrowing.js';
import { isCountryCode, namesCountry, overlapsAny, regionKey } from './regions.js';

export const LABEL_KEYS = ['geo_bounds', 'data_classification'] as const;
export type LabelKey = (typeof LABEL_KEYS)[number];

const sameBy =
  (keyOf: (label: string) => string): Matcher =>
  (labels) => {
    const keys = new Set(labels.map(keyOf));
    return (label) => keys.has(keyOf(label));
  };

/** How regions and classifications compare, for an enforcer that has no list of them. */
export const LABEL_NARROWINGS: Record<LabelKey, Narrowing> = {
  geo_bounds: allowDenyBy(sameBy(regionKey), overlapsAny),
  data_classification: allowDenyBy(sameBy(matchKey)),
};

/** The regions in which a resource acts, and the classifications of the data that it holds. */
export interface Labelled {
  regions?: readonly string[];
  classifications?: readonly string[];
}

/** The labels that one bound may name. */
export abstract class Labels {
  /** Completes "which is not ..." in a refusal. */
  protected abstract readonly expects: string;
  readonly narrowing: Narrowing;

  constructor(private readonly key: LabelKey) {
    const compared = LABEL_NARROWINGS[key];
    this.narrowing = {
      ...compared,
      admits: (fact, limit) => compared.admits(fact, limit) && !this.doubtAbout(limit, fact),
    };
  }

  /** The one spelling in which a known label is carried. */
  protected abstract spellingOf(label: string): string | undefined;

  /** A label that is not known stays as it is, so that what was stored can always be shown. */
  respell(bound: AllowDeny): AllowDeny {
    return mapLabels(bound, (label) => this.spellingOf(label) ?? label);
  }

  /** Respells a bound that is being set, and refuses a label that is neither known nor `inherited`. */
  read(value: Json, inherited?: Json): Json {
    const given = boundOf(value);
    if (!given) return value;
    const { allow = [], deny = [] } = boundOf(inherited) ?? {};
    const held = spellingsOf([...allow, ...deny]);
    const bound = mapLabels(given, (label) => {
      const known = this.spellingOf(label) ?? held.get(matchKey(label));
      if (known === undefined) throw refuse(`${this.key} names ${this.complaintAbout(label)}`);
      return known;
    });
    const isEmpty = (allowed: string[]) =>
      !this.narrowing.accepts(bound) || this.narrowing.implies(bound, { deny: allowed });
    if (bound.allow && isEmpty(bound.allow)) {
      throw refuse(`${this.key} denies all that it allows`);
    }
    return bound;
  }

  /**
   * Explains why an unknown label makes it uncertain whether the limit denies the fact, if it does.
   */
  doubtAbout(_limit: Json, _fact: Json): string | undefined {
    return undefined;
  }

  /** A sentence for each label of a bound that is not known. */
  unknownIn(value?: Json): string[] {
    const { allow = [], deny = [] } = boundOf(value) ?? {};
    return [...allow, ...deny]
      .filter((label) => this.spellingOf(label) === undefined)
      .map((label) => `${this.key} names ${this.complaintAbout(label)}`);
  }

  protected complaintAbout(label: string): string {
    return `${quote(label)}, which is not ${this.expects}`;
  }
}

class Regions extends Labels {
  protected readonly expects = "an ISO 3166-1 code such as 'US', or one of this server's regions";
  private readonly own: Map<string, string>;
  private readonly byPlace: Map<string, string>;

  constructor(resources: readonly Labelled[]) {
    super('geo_bounds');
    const listed = resources.flatMap(({ regions = [] }) => regions);
    this.own = spellingsOf(listed);
    this.byPlace = new Map(listed.map((region) => [regionKey(region), region]));
  }

  /**
   * A country code keeps its form unless the catalog spells it otherwise, since an API may compare
   * it as text.
   */
  protected spellingOf(label: string): string | undefined {
    const key = matchKey(label);
    const listed = this.own.get(key) ?? this.byPlace.get(regionKey(label));
    return listed ?? (isCountryCode(key) ? key : undefined);
  }

  /**
   * An unknown name may be a denied country, or lie in one. An `allow` list refuses it either way.
   */
  override doubtAbout(limit: Json, fact: Json): string | undefined {
    const { allow, deny = [] } = boundOf(limit) ?? {};
    if (allow) return undefined;
    const reported = [fact].flat().filter((one) => typeof one === 'string');
    const unplaced = (label: string) => !namesCountry(label) && !this.spellingOf(label);
    const region = deny.some(namesCountry) ? reported.find(unplaced) : undefined;
    if (region !== undefined) return `The request names the region ${this.complaintAbout(region)}`;
    const denied = reported.some(namesCountry) && deny.find(unplaced);
    return denied ? `geo_bounds names ${this.complaintAbout(denied)}` : undefined;
  }
}

class Classifications extends Labels {
  protected readonly expects: string;
  private readonly listed: Map<string, string>;

  constructor(resources: readonly Labelled[]) {
    super('data_classification');
    this.listed = spellingsOf(resources.flatMap(({ classifications = [] }) => classifications));
    this.expects = `one of ${[...this.listed.values()].join(', ')}`;
  }

  protected spellingOf(label: string): string | undefined {
    return this.listed.size === 0 ? label : this.listed.get(matchKey(label));
  }
}

export function labelsOf(resources: readonly Labelled[]): Record<LabelKey, Labels> {
  return {
    geo_bounds: new Regions(resources),
    data_classification: new Classifications(resources),
  };
}

/** The built-in comparison of a key that holds labels, if it is one. */
export function labelNarrowingOf(key: string): Narrowing | undefined {
  return ownMember<Narrowing>(LABEL_NARROWINGS, key);
}

const refuse = (message: string) => new Refusal('invalid_authorization_details', message);
const boundOf = (value?: Json) => allowDenySchema.safeParse(value).data;
const spellingsOf = (labels: string[]) => new Map(labels.map((one) => [matchKey(one), one]));

function mapLabels({ allow, deny }: AllowDeny, spell: (label: string) => string): AllowDeny {
  const spelt = (labels: string[]) => [...new Set(labels.map(spell))];
  return { ...(allow && { allow: spelt(allow) }), ...(deny && { deny: spelt(deny) }) };
}
