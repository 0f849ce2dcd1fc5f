import { allowDenyBy, type Matcher, type Narrowing } from '../authority/narrowing.js';
import { type Json, ownMember } from '../json/json.js';
import { matchKey } from '../json/match-key.js';
import { quote, Refusal } from '../refusal.js';
import { type AllowDeny, allowDenySchema } from './keys.js';
import { isCountryCode, overlapsAny } from './regions.js';

export const LABEL_KEYS = ['geo_bounds', 'data_classification'] as const;
export type LabelKey = (typeof LABEL_KEYS)[number];

const inAnyCase: Matcher = (labels) => {
  const keys = new Set(labels.map(matchKey));
  return (label) => keys.has(matchKey(label));
};

/** How regions and classifications compare, for an enforcer that has no list of them. */
export const LABEL_NARROWINGS: Record<LabelKey, Narrowing> = {
  geo_bounds: allowDenyBy(inAnyCase, overlapsAny),
  data_classification: allowDenyBy(inAnyCase),
};

/** What a resource says of where it acts and what it holds. */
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

  /** Why a limit can admit nothing, or not this fact: nobody can tell what an unknown label rules out. */
  doubtAbout(limit: Json, _fact?: Json): string | undefined {
    const label = this.unknownAmong(boundOf(limit)?.deny ?? []);
    return label && `${this.key} names ${this.complaintAbout(label)}`;
  }

  protected unknownAmong(labels: string[]): string | undefined {
    return labels.find((label) => this.spellingOf(label) === undefined);
  }

  protected complaintAbout(label: string): string {
    return `${quote(label)}, which is not ${this.expects}`;
  }
}

class Regions extends Labels {
  protected readonly expects =
    "an ISO 3166-1 alpha-2 code such as 'US', or one of this server's regions";
  private readonly own: Map<string, string>;

  constructor(resources: readonly Labelled[]) {
    super('geo_bounds');
    this.own = spellingsOf(resources.flatMap(({ regions = [] }) => regions));
  }

  protected spellingOf(label: string): string | undefined {
    const key = matchKey(label);
    return this.own.get(key) ?? (isCountryCode(key) ? key : undefined);
  }

  /** A region that is not known may be a denied one by another name. */
  override doubtAbout(limit: Json, fact: Json = []): string | undefined {
    const region = this.unknownAmong([fact].flat().filter((one) => typeof one === 'string'));
    return region === undefined
      ? super.doubtAbout(limit)
      : `The request names the region ${this.complaintAbout(region)}`;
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
