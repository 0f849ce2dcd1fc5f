import { Controller, Get } from '@nestjs/common';
import type { JSONWebKeySet } from 'jose';
import { Public } from '../guards/public.js';
import { JWKS_PATH } from '../http/cors.js';
import { KeyRing } from './key-ring.js';

@Controller()
@Public('These are public keys.')
export class JwksController {
  constructor(private readonly keys: KeyRing) {}

  @Get(JWKS_PATH)
  jwks(): JSONWebKeySet {
    return this.keys.jwks;
  }
}
