import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Database } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { BadRequest } from '../http/parse';
import { ACCESS, callers, type Access } from './access';
import { identify } from './credentials';
import { refuseCrossSite } from './cross-site';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly db: Database,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request>();
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler()) ?? [];

    refuseCrossSite(request);
    if (access === 'public') return true;

    const caller = await identify(this.db, request);
    if (!caller) {
      context.switchToHttp().getResponse<Response>().set('WWW-Authenticate', 'Bearer');
      throw new BadRequest(
        401,
        'not-signed-in',
        'Sign in, or send an API token as `Authorization: Bearer`.',
      );
    }
    if (!access.some((role) => caller.roles.includes(role))) {
      throw new BadRequest(
        403,
        'wrong-role',
        `This needs the role of ${access.join(' or ')}, and you are ${caller.roles.join(' and ')}.`,
      );
    }

    callers.set(request, caller);
    return true;
  }
}
