import { Controller } from '@nestjs/common';
import { Handles } from '../routing/handles';
import { openApiDocument } from './openapi-document';

@Controller()
export class OpenApiController {
  /** Built on first use, to keep it out of start-up. */
  private document?: Record<string, unknown>;

  @Handles('GET /openapi.json')
  read() {
    return (this.document ??= openApiDocument());
  }
}
