import { Controller, Get, Req, Res } from '@nestjs/common';
import { found } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { ApiOptions } from '../../api-options';
import { AnswersRedirect, QueryString } from '../../http/contract';
import { portalUrl } from '../../http/portal';
import { Public } from '../access';
import { cookieOf, cookieOptions } from '../credentials';
import { signIn } from '../sign-in';
import { admit } from './admit';
import { SignOnFailed } from './failure';
import { identityFrom } from './identity';
import { askProvider, attemptSchema, hearProvider } from './provider';
import { takeAccount } from './take-account';

const CALLBACK = '/api/auth/sso/callback';
const ATTEMPT_COOKIE = 'preprocessor_sign_on';
const ATTEMPT_LASTS_MS = 15 * 60 * 1000;

/** A page of this portal. A browser would take `//host` or `/\host` for another site. */
const nextSchema = z
  .string()
  .max(1000)
  .regex(/^\/(?![/\\])[!-~]*$/)
  .catch('/');

const startSchema = z.object({ next: nextSchema });
const keptSchema = attemptSchema.extend(startSchema.shape);

@Controller('auth/sso')
export class SingleSignOnController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Get()
  @Public()
  @AnswersRedirect('Send the browser to the identity provider')
  start(
    @QueryString(startSchema) { next }: { next: string },
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    return this.redirect(response, next, async () => {
      const { url, attempt } = await askProvider(this.settings(), this.callbackUrl(request).href);

      const kept = new URLSearchParams({ ...attempt, next }).toString();
      const cookie = { ...cookieOptions(request), path: CALLBACK, maxAge: ATTEMPT_LASTS_MS };
      response.cookie(ATTEMPT_COOKIE, kept, cookie);

      return url.href;
    });
  }

  @Get('callback')
  @Public()
  @AnswersRedirect("Take the identity provider's answer, and sign the browser in")
  callback(@Req() request: Request, @Res() response: Response): Promise<void> {
    const settings = this.settings();
    const cookie = new URLSearchParams(cookieOf(request, ATTEMPT_COOKIE));
    const { data: kept } = keptSchema.safeParse(Object.fromEntries(cookie));
    response.clearCookie(ATTEMPT_COOKIE, { ...cookieOptions(request), path: CALLBACK });

    return this.redirect(response, kept?.next ?? '/', async () => {
      if (!kept) throw new SignOnFailed('expired', 'This browser has no sign-on under way.');

      const answer = this.callbackUrl(request);
      answer.search = new URL(request.originalUrl, answer).search;

      const claims = await hearProvider(settings, answer, kept);
      const user = await admit(this.db, identityFrom(claims, settings));
      await takeAccount(this.db, user.id);
      await signIn(this.db, user, 'provider', request, response);

      return kept.next;
    });
  }

  /** A person is waiting at a browser, so a failure leads back to the sign-in page. */
  private async redirect(response: Response, next: string, destination: () => Promise<string>) {
    try {
      response.redirect(await destination());
    } catch (error) {
      if (!(error instanceof SignOnFailed)) throw error;

      this.options.logger.warn({ err: error }, 'A single sign-on failed');
      response.redirect(
        `/sign-in?${new URLSearchParams({ failure: error.code, next }).toString()}`,
      );
    }
  }

  private settings() {
    return found(this.options.singleSignOn, 'single sign-on here');
  }

  private callbackUrl(request: Request): URL {
    return new URL(portalUrl(this.options, request) + CALLBACK);
  }
}
