import { Module } from '@nestjs/common';
import { Validations } from './validations.js';
import { Validators } from './validators.js';

/** Delegated validation: a resource's own server checks what is proposed for it. */
@Module({
  providers: [Validations, Validators],
  exports: [Validations, Validators],
})
export class ValidationModule {}
