import { Controller } from '@nestjs/common';
import { found } from '@preprocessor/billing';
import { signOnQuerySchema } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Request, Response } from 'express';
import { ApiOptions } from '../../api-options';
import { portalUrl } from '../../http/portal';
import type { Call } from '../../routing/call';
import { Handles } from '../../routing/handles';
import { cookieOf, cookieOptions } from '../identify';
import { signIn } from '../sign-in';
import { admit } from './admit';
import { SignOnFailed } from './failure';
import { identityFrom } from './identity';
import { askProvider, attemptSchema, hearProvider } from './provider';
import { takeAccount } from './take-account';

const CALLBACK = '/api/auth/sso/callback';
const ATTEMPT_COOKIE = 'preprocessor_sign_on';
const ATTEMPT_LASTS_MS = 15 * 60 * 1000;

const keptSchema = attemptSchema.extend(signOnQuerySchema.shape);

@Controller()
export class SingleSignOnController {
  constructor(
    private readonly db: Database,
    private readonly options: ApiOptions,
  ) {}

  @Handles('GET /auth/sso')
  start({ query: { next }, request, response }: Call<'GET /auth/sso'>) {
    return this.redirect(response, next, async () => {
      const { url, attempt } = await askProvider(this.settings(), this.callbackUrl(request).href);

      const kept = new URLSearchParams({ ...attempt, next }).toString();
      const cookie = { ...cookieOptions(request), path: CALLBACK, maxAge: ATTEMPT_LASTS_MS };
      response.cookie(ATTEMPT_COOKIE, kept, cookie);

      return url.href;
    });
  }

  @Handles('GET /auth/sso/callback')
  callback({ request, response }: Call<'GET /auth/sso/callback'>) {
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
