import { OAuthError } from '@missionbound/oauth';
import { Controller, Get, Module, UseGuards } from '@nestjs/common';
import { afterAll, expect, test } from 'vitest';
import {
  Authenticated,
  AuthenticationGuard,
  Public,
  routeAccessOf,
  serviceConfigSchema,
} from '../index.js';
import { TestDeployment } from '../testing/index.js';

const deployment = new TestDeployment();
afterAll(() => deployment.stop());

function start(...controllers) {
  @Module({ controllers })
  class SampleModule {}

  return deployment.start({
    name: 'sample',
    config: serviceConfigSchema,
    schema: { name: 'sample', migrations: [] },
    signs: [],
    module: () => ({ module: SampleModule }),
  });
}

class NameGuard extends AuthenticationGuard<string> {
  async authenticate({ headers }) {
    if (!headers.name) throw new OAuthError('invalid_token', 'Send a name', { status: 401 });
    return headers.name;
  }
}

@Controller('notes')
class NotesController {
  @Get('mine')
  @UseGuards(NameGuard)
  mine(@Authenticated() name) {
    return { name };
  }

  @Get('count')
  @Public('It is only a number.')
  count() {
    return { count: 0 };
  }
}

test('a guard refuses a stranger, and hands the caller to its route', async () => {
  const { url, app } = await start(NotesController);
  const get = async (path, headers) => {
    const response = await fetch(`${url}/notes/${path}`, { headers });
    return [response.status, await response.json()];
  };
  expect(await get('mine', { name: 'a' })).toEqual([200, { name: 'a' }]);
  expect(await get('mine')).toMatchObject([401, { error_description: 'Send a name' }]);
  expect(await get('count')).toEqual([200, { count: 0 }]);
  expect(routeAccessOf(app).filter(({ route }) => route.includes('notes'))).toEqual([
    { route: 'GET /notes/mine', guards: ['NameGuard'], publicBecause: undefined },
    { route: 'GET /notes/count', guards: [], publicBecause: 'It is only a number.' },
  ]);
});

test('a service does not start with a route that is neither guarded nor public', async () => {
  @Controller()
  class ForgottenController {
    @Get('forgotten')
    forgotten() {}
  }
  await expect(start(NotesController, ForgottenController)).rejects.toThrow(
    /^GET \/forgotten has no guard, and is not @Public$/,
  );
});

test('a service does not start with a route that is both', async () => {
  @Controller()
  @UseGuards(NameGuard)
  class UnclearController {
    @Get('unclear')
    @Public('It was meant to be open.')
    unclear() {}
  }
  await expect(start(UnclearController)).rejects.toThrow(
    'GET /unclear has a guard, and is also @Public',
  );
});
