import { Injectable } from '@nestjs/common';
import { ApiOptions } from '../api-options';

@Injectable()
export class Readiness {
  ready: boolean;

  constructor(options: ApiOptions) {
    this.ready = options.ready ?? true;
  }
}
