import { pageOf, pageQuerySchema } from '../lists';
import {
  demoLoginSchema,
  issuedTokenSchema,
  loginSchema,
  newTokenSchema,
  passwordChangeSchema,
  passwordResetSchema,
  resetLinkSchema,
  resetSecretSchema,
  ROLES,
  sessionSchema,
  signedInUserSchema,
  signOnQuerySchema,
  tokenSchema,
} from '../people';
import { accountNoticeSchema, noticeSchema, readNoticesSchema } from '../supervising';
import { route } from './route';

export const PEOPLE_ROUTES = [
  route('GET /auth/session', {
    summary: 'Who is signed in, if anyone',
    roles: 'public',
    answer: sessionSchema,
  }),
  route('POST /auth/login', {
    summary: 'Sign in, and get a cookie',
    roles: 'public',
    body: loginSchema,
    answer: sessionSchema,
  }),
  route('POST /auth/demo', {
    summary: "In a demo only, sign in as a role's account",
    roles: 'public',
    body: demoLoginSchema,
    answer: sessionSchema,
  }),
  route('POST /auth/logout', {
    summary: 'Sign out',
    roles: 'public',
  }),
  route('POST /password', {
    summary: "Change the caller's password, which ends their other sign-ins and provisional tokens",
    roles: ROLES,
    body: passwordChangeSchema,
  }),
  route('POST /users/:id/reset-link', {
    summary: 'Make a link that lets a user choose a password, once',
    roles: ['admin'],
    answer: resetLinkSchema,
    status: 201,
  }),
  route('POST /auth/reset-link', {
    summary: 'Whose password a reset link is for',
    roles: 'public',
    body: resetSecretSchema,
    answer: signedInUserSchema.pick({ username: true }),
  }),
  route('POST /auth/reset-password', {
    summary: 'Choose a password with a reset link, and sign in',
    roles: 'public',
    body: passwordResetSchema,
  }),
  route('GET /auth/sso', {
    summary: 'Send the browser to the identity provider',
    roles: 'public',
    query: signOnQuerySchema,
    status: 302,
  }),
  route('GET /auth/sso/callback', {
    summary: "Take the identity provider's answer, and sign the browser in",
    roles: 'public',
    status: 302,
  }),
  route('GET /tokens', {
    summary: "The caller's API tokens",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(tokenSchema),
  }),
  route('POST /tokens', {
    summary: 'Make a token that acts as the caller. It is shown only once',
    roles: ROLES,
    body: newTokenSchema,
    answer: issuedTokenSchema,
    status: 201,
  }),
  route('DELETE /tokens/:id', {
    summary: "Revoke one of the caller's tokens",
    roles: ROLES,
  }),
  route('GET /account-notices', {
    summary: "What was done to the caller's password and tokens, the newest first",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(accountNoticeSchema),
  }),
  route('POST /account-notices/read', {
    summary: "Mark the caller's account notices as read, up to the one named",
    roles: ROLES,
    body: readNoticesSchema,
  }),
  route('GET /notices', {
    summary: "The caller's notices, the newest first",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(noticeSchema),
  }),
  route('POST /notices/read', {
    summary: "Mark the caller's notices as read, up to the one named",
    roles: ROLES,
    body: readNoticesSchema,
  }),
];
