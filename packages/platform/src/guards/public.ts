import { Reflector } from '@nestjs/core';

/** Opens a route, or all of a controller's, to strangers. Its argument says why that is right. */
export const Public = Reflector.createDecorator<string>();
