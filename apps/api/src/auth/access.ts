import { applyDecorators, createParamDecorator, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiCookieAuth, ApiExtension } from '@nestjs/swagger';
import { ROLES, type Role, type SignedInUser } from '@preprocessor/contracts';
import type { Request } from 'express';

export const ACCESS = 'access';
export type Access = 'public' | readonly Role[];

export const Public = () => SetMetadata<string, Access>(ACCESS, 'public');

/** A route that names no role is refused. */
export const Roles = (...roles: Role[]) =>
  applyDecorators(
    SetMetadata<string, Access>(ACCESS, roles),
    ApiBearerAuth(),
    ApiCookieAuth(),
    ApiExtension('x-roles', roles),
  );

export const AnyRole = () => Roles(...ROLES);

/** Filled in by the guard. */
export const callers = new WeakMap<Request, SignedInUser>();

export const Caller = createParamDecorator((_: unknown, context) =>
  callers.get(context.switchToHttp().getRequest<Request>()),
);
