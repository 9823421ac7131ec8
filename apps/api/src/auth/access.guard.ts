import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Route } from '@preprocessor/contracts/routes';
import { Database } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { HttpError } from '../http/http-error';
import { callers } from '../routing/call';
import { ROUTE } from '../routing/handles';
import { refuseCrossSite } from './cross-site';
import { identify } from './identify';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly db: Database,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request>();
    const access = this.reflector.get<Route | undefined>(ROUTE, context.getHandler())?.roles ?? [];

    refuseCrossSite(request);
    if (access === 'public') return true;

    const caller = await identify(this.db, request);
    if (!caller) {
      context.switchToHttp().getResponse<Response>().set('WWW-Authenticate', 'Bearer');
      throw new HttpError(
        401,
        'not-signed-in',
        'Sign in, or send an API token as `Authorization: Bearer`.',
      );
    }
    if (!access.some((role) => caller.roles.includes(role))) {
      throw new HttpError(
        403,
        'wrong-role',
        `This needs the role of ${access.join(' or ')}, and you are ${caller.roles.join(' and ')}.`,
      );
    }

    callers.set(request, caller);
    return true;
  }
}
