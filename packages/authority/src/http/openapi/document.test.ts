import { managementMoveSchema } from '@missionbound/core';
import { JwksController } from '@missionbound/platform';
import { RequestMethod } from '@nestjs/common';
import { expect, it } from 'vitest';
import { AuthorityModule } from '../../authority.module.js';
import { InternalCallsController } from '../internal/internal-calls.controller.js';
import { PublicApiModule } from '../public-api.module.js';
import { openApiDocument } from './document.js';

function routesOf(controller) {
  const { prototype } = controller;
  return Object.getOwnPropertyNames(prototype)
    .map((name) => prototype[name])
    .filter((handler) => Reflect.hasMetadata('method', handler))
    .map((handler) => {
      const steps = [controller, handler].flatMap((on) =>
        Reflect.getMetadata('path', on).split('/'),
      );
      const path = steps.filter(Boolean).join('/');
      return `${RequestMethod[Reflect.getMetadata('method', handler)]} /${path}`;
    });
}

it('lists every route but the one that only projection issuers call, and no other', () => {
  const controllers = [
    ...Reflect.getMetadata('controllers', PublicApiModule),
    ...AuthorityModule.standalone({}, []).controllers,
  ];
  const served = [...controllers, JwksController]
    .filter((controller) => controller !== InternalCallsController)
    .flatMap(routesOf)
    .flatMap((route) => managementMoveSchema.options.map((move) => route.replace(':move', move)))
    .map((route) => route.replace(/:(\w+)/g, '{$1}'));
  const listed = Object.entries(openApiDocument().paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(new Set(listed)).toEqual(new Set(served));
});
