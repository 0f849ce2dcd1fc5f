import { Public } from '@missionbound/platform';
import { Controller, Get, Header } from '@nestjs/common';
import { PATHS } from '../../settings/paths.js';
import { STYLESHEET } from './stylesheet.js';

@Controller()
export class StylesheetController {
  @Public('The sign-in page needs it too.')
  @Get(PATHS.stylesheet)
  @Header('content-type', 'text/css; charset=utf-8')
  @Header('cache-control', 'max-age=300')
  stylesheet(): string {
    return STYLESHEET;
  }
}
