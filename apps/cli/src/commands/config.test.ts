import { rm, writeFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { describeDemo, generateSecrets, localUrls } from '@missionbound/dev';
import { GRANT_TYPES } from '@missionbound/oauth';
import { beforeEach, describe, expect, it } from 'vitest';
import { run, temporaryFolder } from './command.fixture.js';
import { checkConfig } from './config.js';
import { DOMAIN, nameServers, outcomeOf, starterSet } from './starter.fixture.js';

beforeEach(nameServers);

async function problemsIn(folder) {
  const { lines, error } = await outcomeOf(() => checkConfig([folder]));
  const problems = lines.filter((line) => !/: (valid for|warning:) /.test(line));
  expect(error).toContain(`Found ${problems.length} problem`);
  return problems.map((line) => line.replaceAll(folder + sep, ''));
}

describe('config check', () => {
  it.each([
    ['mas', 7],
    ['as', 6],
  ])('passes what init writes for topology %s', async (topology, roles) => {
    const { folder } = await starterSet({ topology });
    await writeFile(join(folder, 'kustomization.yaml'), 'resources: []');
    expect(await outcomeOf(() => checkConfig([folder]))).toEqual({
      lines: Array(roles).fill(expect.stringMatching(/: valid for [a-z-]+ in production$/)),
      error: undefined,
    });
  });

  it('lists every problem of every file at once, with its path', async () => {
    const { folder, edit, file } = await starterSet();
    await edit('authorization-server', {
      url: 'http://localhost:4400',
      'listen.port': 'http',
      'clients.1.client_id': 'agent',
      'clients.2.tennant': 'corp',
    });
    await rm(join(folder, 'secrets/resource-as/key_encryption_key'));
    await writeFile(file('resource-server'), 'role: resource-server\nlisten:\n\tport: 1\n');

    expect((await problemsIn(folder)).sort()).toEqual([
      'authorization-server.yaml: clients[1].client_id: is listed twice',
      "authorization-server.yaml: clients[2].tennant: is not a setting; did you mean 'tenant'?",
      'authorization-server.yaml: listen.port: expected a number, with no quotes or unit',
      expect.stringContaining('authorization-server.yaml: url: AAuth needs https://'),
      expect.stringContaining('authorization-server.yaml: url: production refuses plain HTTP'),
      expect.stringMatching(/^resource-as.yaml: key_encryption_key: secrets.+ does not exist$/),
      'resource-server.yaml: line 3: indent with spaces, not tabs',
    ]);
  });

  it('finds where files that are each valid disagree', async () => {
    const { folder, edit } = await starterSet();
    await edit('resource-server', { 'service_client.client_secret': 'x'.repeat(43) });
    await edit('ssf-transmitter', { namespace: 'other' });
    await edit('mission-authority', { 'projection_issuers.0.tenants': ['other'] });
    expect(await problemsIn(folder)).toEqual([
      'authorization-server.yaml: clients[0].tenant: is not in the projection_issuers of mission-authority',
      'resource-server.yaml: service_client.client_secret: is not the one that authorization-server has',
      "ssf-transmitter.yaml: namespace: differs from mission-authority's, so none of its events would arrive",
    ]);
  });

  it.each([
    [['authorization-server']],
    [['authorization-server', 'person-server', 'ssf-transmitter', 'resource-as']],
    [['authorization-server', 'mission-authority', 'person-server']],
    [['resource-as']],
    [undefined],
  ])('passes what init writes for the roles %j, with a proxy and without', async (roles) => {
    for (const proxy of [undefined, 'nginx']) {
      const { folder } = await starterSet({ roles, proxy });
      expect(await outcomeOf(() => checkConfig([folder], { strict: true }))).toEqual({
        lines: Array(roles?.length ?? 7).fill(expect.stringContaining(': valid for ')),
        error: undefined,
      });
    }
  });

  it('finds a catalog URL or a served audience that is nearly one that it knows', async () => {
    const { folder, edit } = await starterSet();
    const [auth, api] = [`https://auth.${DOMAIN}`, `https://api.${DOMAIN}`];
    await edit('mission-authority', {
      'catalog.resources.0.authorization_servers': [auth, `${auth}/`],
      'catalog.resources.1.resource': `${api}/finanse`,
      'catalog.objects.1.grants.0.resource': `${api}/finanse`,
    });
    await edit('authorization-server', {
      'clients.2.serves.audiences': [`${api}/dosc`],
      'clients.3.serves.audiences': [`https://resource-as.${DOMAIN}`],
    });
    expect(await problemsIn(folder)).toEqual([
      `authorization-server.yaml: clients[2].serves.audiences[0]: ${api}/dosc is no resource of the catalog, and no client has access to it; did you mean ${api}/docs?`,
      `mission-authority.yaml: catalog.resources[0].authorization_servers[1]: ${auth}/ is not a server that these files name; did you mean ${auth}?`,
      `mission-authority.yaml: catalog.resources[1].resource: ${api}/finanse is not among the resources of resource-as; did you mean ${api}/finance?`,
    ]);
  });

  it('only warns of what the registry or a partner may explain, unless it is strict', async () => {
    const { folder, edit } = await starterSet({ roles: ['authorization-server'] });
    const authorization_servers = [`https://auth.${DOMAIN}`, 'https://as.partner.test'];
    const notes = { name: 'Notes', authorization_servers, actions: { read: 'Read' } };
    await edit('authorization-server', {
      'authority.catalog.resources': [{ resource: 'https://notes.test/v1', ...notes }],
    });
    expect(await outcomeOf(() => checkConfig([folder]))).toEqual({
      lines: [
        expect.stringMatching(/warning: .+servers\[1\]: .+ if it is another organisation's$/),
        expect.stringMatching(/warning: .+\.resource: \S+ is served by no client/),
        expect.stringContaining(': valid for '),
      ],
      error: undefined,
    });
    const { error } = await outcomeOf(() => checkConfig([folder], { strict: true }));
    expect(error).toBe('Found 2 problems');
  });

  it.each([
    ['mas', 'mission-authority', ''],
    ['as', 'authorization-server', 'authority.'],
  ])(
    'finds settings for a tenant that does not exist, in topology %s',
    async (topology, role, at) => {
      const { folder, edit } = await starterSet({ topology });
      const tenant = 'example-corp';
      await edit(role, {
        [`${at}retention`]: [{ tenant, after_days: 400, archive_folder: '/archive' }],
        [`${at}siem`]: [{ tenant, name: 'collector', url: 'https://siem.test' }],
        [`${at}erasure`]: { tenants: [DOMAIN, tenant] },
        [`${at}merkle_log`]: { tenants: ['corp.tset'] },
      });
      const { lines, error } = await outcomeOf(() => checkConfig([folder]));
      const fault = 'is not a tenant that this file serves';
      expect(lines.filter((line) => !line.includes(': valid for '))).toEqual([
        ...['retention[0].tenant', 'siem[0].tenant', 'erasure.tenants[1]'].map((path) =>
          expect.stringContaining(`warning: ${at}${path}: ${tenant} ${fault}`),
        ),
        expect.stringContaining(
          `merkle_log.tenants[0]: corp.tset ${fault}; did you mean ${DOMAIN}?`,
        ),
      ]);
      expect(error).toBe('Found 1 problem');
    },
  );

  it('refuses a misspelt tenant in a rule, which would then hold for nobody', async () => {
    const { folder, edit } = await starterSet();
    const tenant = 'corp.tset';
    await edit('mission-authority', {
      'approvals.rules': [{ administrator: true }, { tenant, administrator: true }],
      'approvals.webhooks': [{ tenant, url: 'https://chat.test' }],
      step_up: [{ tenant, max_age: 60 }],
      'catalog.objects.0.tenant': tenant,
    });
    const fault = `${tenant} is not a tenant that this file serves; did you mean ${DOMAIN}?`;
    expect(await problemsIn(folder)).toEqual(
      ['approvals.rules[1]', 'approvals.webhooks[0]', 'step_up[0]', 'catalog.objects[0]'].map(
        (path) => `mission-authority.yaml: ${path}.tenant: ${fault}`,
      ),
    );
  });

  it('refuses a served audience that is like nothing that it knows', async () => {
    const { folder, edit } = await starterSet({ roles: ['authorization-server'] });
    const serves = { audiences: ['https://notes.test'], tenants: [DOMAIN] };
    await edit('authorization-server', { 'clients.0.serves': serves });
    expect(await problemsIn(folder)).toEqual([
      'authorization-server.yaml: clients[0].serves.audiences[0]: https://notes.test is no resource of the catalog, and no client has access to it',
    ]);
  });

  it('finds where a Person Server and its peers disagree', async () => {
    const { folder, edit } = await starterSet();
    await edit('person-server', {
      'tools.0.object': 'nothing',
      'agent_providers.0.tenant': 'other',
    });
    await edit('resource-as', { 'aauth.person_servers': ['https://ps.partner.test'] });
    expect(await problemsIn(folder)).toEqual([
      'person-server.yaml: agent_providers[0].tenant: is not among its tenants in person_servers',
      'person-server.yaml: tools[0].object: is not an object of the catalog',
      expect.stringMatching(/^person-server.yaml: access_servers\[0\]: resource-as does not have /),
    ]);

    await edit('resource-as', { 'aauth.person_servers': [`https://person.${DOMAIN}`] });
    await edit('mission-authority', { person_servers: [] });
    expect(await problemsIn(folder)).toEqual([
      expect.stringMatching(/^person-server.yaml: mission_authority: .+ in its person_servers$/),
    ]);
  });

  it("finds where a gateway's endpoint, its client and the catalog disagree", async () => {
    const { folder, edit } = await starterSet({ roles: ['authorization-server', 'gateway'] });
    const [issuer, resource] = [`https://auth.${DOMAIN}`, `https://gateway.${DOMAIN}/mcp/files`];
    const endpoint = {
      authorization_server: issuer,
      tenant: DOMAIN,
      allow_bearer: true,
      constraints: { within_folder: 'folder' },
      upstreams: { files: { url: 'https://files.test/mcp' } },
      tools: { read: { action: 'read_file', facts: { within_folder: '$.path' } } },
    };
    await edit('gateway', { 'mcp.files': endpoint });
    expect(await problemsIn(folder)).toEqual([
      `gateway.yaml: mcp.files: ${resource} is not in serves.audiences of the client gateway`,
    ]);

    const entry = {
      resource,
      name: 'Files',
      authorization_servers: [issuer],
      actions: { read_file: 'Read a file' },
      enforces: ['within_folder', 'max_calls'],
      bearer_tokens: true,
    };
    await edit('authorization-server', {
      'clients.1.serves.audiences': [resource],
      'authority.catalog.resources': [entry],
    });
    expect((await outcomeOf(() => checkConfig([folder], { strict: true }))).error).toBeUndefined();

    await edit('gateway', {
      'service_client.client_secret': 'x'.repeat(43),
      'mcp.files': {
        ...endpoint,
        tenant: 'other',
        tier: 'RS-C',
        allow_bearer: false,
        constraints: { at_host: 'exact' },
        tools: {
          read: { action: 'read_files', facts: { at_host: '$.host' } },
          buy: { action: 'read_file', not_applicable: ['at_host'] },
        },
      },
    });
    await edit('authorization-server', {
      'authority.catalog.resources': [
        { ...entry, spending: ['read_file'], asks_decision_point: true },
      ],
    });
    expect((await problemsIn(folder)).map((line) => line.replace('gateway.yaml: ', ''))).toEqual([
      'service_client.client_secret: is not the one that authorization-server has',
      'mcp.files.tenant: is not in serves.tenants of the client gateway',
      'mcp.files.constraints.at_host: is exact here, and host in the catalog',
      'mcp.files.tools.read.action: read_files is not among its actions in the catalog; did you mean read_file?',
      'mcp.files.tools.buy.spend: is needed, since the catalog has read_file in spending',
      'mcp.files.allow_bearer: is needed, since the catalog gives Bearer tokens for it',
      'mcp.files.tier: must be RS-D, since the catalog has asks_decision_point for it',
      'mcp.files.constraints: lacks within_folder, which the catalog says that it enforces',
      'mcp.files.tier: must be RS-D for max_calls, which the catalog says that it enforces',
    ]);
  });

  it('finds callers that would miss the internal listener', async () => {
    const { folder, edit } = await starterSet();
    const origin = `https://missions.${DOMAIN}`;
    const dialling = (url) => ({ internal: { addresses: { [url]: 'http://mas:8081' } } });
    await edit('mission-authority', { 'internal.listen': { port: 8081 } });
    await edit('authorization-server', { internal: { listen: {} } });
    await edit('person-server', dialling('https://misspelt.test'));
    const needs = `internal.addresses: needs ${origin}, which takes these calls only at its internal listener`;
    expect(await problemsIn(folder)).toEqual([
      'authorization-server.yaml: internal.listen: is only for the role that holds the state authority',
      `authorization-server.yaml: ${needs}`,
      "person-server.yaml: internal.addresses: names https://misspelt.test, which is not this role's mission_authority",
      `person-server.yaml: ${needs}`,
    ]);

    for (const role of ['authorization-server', 'person-server'])
      await edit(role, dialling(origin));
    expect((await outcomeOf(() => checkConfig([folder]))).error).toBeUndefined();

    await edit('mission-authority', { 'internal.listen': { port: 8080 } });
    expect(await problemsIn(folder)).toEqual([
      'mission-authority.yaml: internal.listen.port: is also listen.port; it needs a port of its own',
    ]);
  });

  it('finds a chain authority that only one side knows of', async () => {
    const { folder, edit } = await starterSet();
    await edit('resource-as', {
      url: 'https://as.partner.test',
      'issuers.0.chain_authority': true,
    });
    expect(await problemsIn(folder)).toEqual([
      'resource-as.yaml: issuers[0].chain_authority: authorization-server does not have https://as.partner.test in its chain_authorities',
    ]);

    const listing = (issuer) => ({
      issuer,
      services: [
        {
          client_id: 'resource-server',
          onward: [{ resource: 'https://next.test', scopes: ['read'] }],
        },
      ],
    });
    const chain_authorities = ['https://as.other.test', 'https://as.partner.test'].map(listing);
    await edit('authorization-server', {
      chain_authorities,
      'clients.2.grant_types': ['client_credentials', GRANT_TYPES.tokenExchange],
    });
    expect((await outcomeOf(() => checkConfig([folder]))).error).toBeUndefined();

    await edit('resource-as', { 'issuers.0.chain_authority': false });
    expect(await problemsIn(folder)).toEqual([
      expect.stringContaining(
        'authorization-server.yaml: chain_authorities[1].issuer: resource-as does not set chain_authority for https://',
      ),
    ]);
  });

  it('refuses every demo secret and plain-HTTP issuer in production, and prints no secret', async () => {
    const [folder, secrets] = [await temporaryFolder(), await generateSecrets()];
    const demo = { topology: 'mas', urls: localUrls(4400), namespace: 'demo', infrastructure: {} };
    const { settings } = describeDemo({ ...demo, secrets });
    for (const [role, { environment, ...own }] of Object.entries(settings)) {
      await writeFile(join(folder, `${role}.yaml`), JSON.stringify(own));
    }
    const report = (await problemsIn(folder)).join('\n');

    for (const [role, own] of Object.entries(settings)) {
      const count = (text, pattern) => text.split(pattern).length - 1;
      const demoSecrets = new RegExp(`^${role}.yaml: .+ refuses a demo secret`, 'm');
      expect(count(report, demoSecrets)).toBe(count(JSON.stringify(own), '"demo_'));
      expect(report).toContain(`${role}.yaml: url: production refuses plain HTTP`);
    }
    expect(report).toContain('issuers[0].issuer: production refuses plain HTTP');
    expect(report).toContain('users[0].username: production refuses a demo account');
    expect(report).toContain('receivers[0].push_to_loopback: production refuses');
    expect(report).not.toContain('demo_');
  });

  it('names a missing file, a missing role and a folder with nothing to check', async () => {
    const folder = await temporaryFolder();
    expect((await outcomeOf(() => checkConfig([folder]))).error).toContain('has no file such as');

    const [absent, nameless] = [join(folder, 'a.yaml'), join(folder, 'b.yaml')];
    await writeFile(nameless, 'url: https://auth.test');
    expect((await outcomeOf(() => checkConfig([absent, nameless]))).lines).toEqual([
      `${absent} does not exist`,
      expect.stringContaining(`${nameless}: role: expected one of authorization-server,`),
    ]);
  });

  it('ends with status 1 if there is a problem', async () => {
    const { folder } = await starterSet();
    const { status, output } = await run(['config', 'check', folder]).ended;
    expect(output).toContain('nats_url: the variable NATS_URL is not set');
    expect(status).toBe(1);
  });
});
