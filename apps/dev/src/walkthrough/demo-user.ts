import { endpointUrl, type Fetch } from '@missionbound/oauth';
import { Browser, type Page } from './browser.js';

export function missionsPageOf(issuer: string): string {
  return endpointUrl(issuer, '/account/missions');
}

/** Plays a person at the authorization server's own pages. */
export class DemoUser {
  private readonly browser: Browser;

  constructor(
    private readonly issuer: string,
    private readonly credentials: { username: string; password: string },
    transport?: Fetch,
  ) {
    this.browser = new Browser(issuer, transport);
  }

  get name(): string {
    return this.credentials.username;
  }

  async read(url: string): Promise<string> {
    return (await this.open(url)).document.text;
  }

  /** Returns the URL at which the browser is sent back to the agent. */
  async decide(approvalUrl: string, decision: 'approve' | 'deny'): Promise<URL> {
    const consent = await this.open(approvalUrl);
    const { url } = await this.browser.submit(consent, `[name=decision][value=${decision}]`);
    return url;
  }

  /** The first page of running Missions, as the console lists them. */
  async running(): Promise<{ id: string; text: string; protocol?: string }[]> {
    const { document } = await this.open(missionsPageOf(this.issuer));
    return document.querySelectorAll('article.mission').map((card) => ({
      id: card.id,
      text: card.text,
      protocol: card.querySelector('.byline .badge')?.text,
    }));
  }

  async revoke(missionId: string): Promise<void> {
    const form = `form[action$="/${missionId}/revoke"]`;
    const after = await this.browser.submit(await this.open(missionsPageOf(this.issuer)), form);
    if (after.document.querySelector(form)) throw new Error('The page still offers to revoke it');
  }

  async evict(missionId: string, jkt: string): Promise<void> {
    const field = `input[name=jkt][value="${jkt}"]`;
    const page = await this.open(`${missionsPageOf(this.issuer)}/${missionId}`);
    const after = await this.browser.submit(page, field);
    if (after.document.querySelector(field)) throw new Error('The page still offers to evict it');
  }

  /** Signs in on the way, if the server asks. */
  private async open(url: string): Promise<Page> {
    const password = 'input[name=password]';
    const page = await this.browser.open(url);
    if (!page.document.querySelector(password)) return page;
    return this.browser.submit(page, password, this.credentials);
  }
}
