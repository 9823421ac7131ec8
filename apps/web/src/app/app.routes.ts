import { inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { signedIn } from './core/guards';
import { SignIn } from './core/sign-in';
import { figureRoutes } from './figures/figures.routes';
import { Progress } from './getting-started/progress';
import type { OrganisationPage } from './organisation/organisation-page';
import { TASK_ROLES } from './shell/navigation';

const screens: Routes = [
  {
    path: 'inbox',
    title: 'Inbox',
    loadComponent: async () => (await import('./inbox/inbox-page')).InboxPage,
  },
  {
    path: 'batches',
    title: 'Batches',
    loadComponent: async () => (await import('./batches/batches-page')).BatchesPage,
  },
  {
    path: 'batches/:id',
    loadComponent: async () => (await import('./batch/batch-page')).BatchPage,
  },
  {
    path: 'batches/:id/charges/:chargeId',
    title: 'Charge',
    loadComponent: async () => (await import('./charge/charge-page')).ChargePage,
  },
  {
    path: 'disputes',
    title: 'Disputes',
    loadComponent: async () => (await import('./disputes/disputes-page')).DisputesPage,
  },
  {
    path: 'disputes/:id',
    loadComponent: async () => (await import('./disputes/dispute-page')).DisputePage,
  },
  {
    path: 'stored-charges',
    loadChildren: async () =>
      (await import('./stored-charges/stored-charges.routes')).storedChargeRoutes,
  },
  {
    path: 'ledger',
    loadChildren: async () => (await import('./ledger/ledger.routes')).ledgerRoutes,
  },
  ...figureRoutes,
  {
    path: 'month-end',
    loadChildren: async () => (await import('./month-end/month-end.routes')).monthEndRoutes,
  },
  {
    path: 'audit',
    title: 'Audit trail',
    loadComponent: async () => (await import('./audit/audit-page')).AuditPage,
  },
  {
    path: 'export-destination',
    title: 'Delivery of exports',
    loadComponent: async () => (await import('./sending/destination-page')).DestinationPage,
  },
  {
    path: 'organisation',
    title: 'Organisation',
    loadComponent: async () => (await import('./organisation/organisation-page')).OrganisationPage,
    canDeactivate: [(page: OrganisationPage) => page.mayLeave()],
  },
  {
    path: 'setup',
    title: 'Set-up',
    loadChildren: async () => (await import('./setup/setup.routes')).setupRoutes,
  },
  {
    path: 'getting-started',
    title: 'Getting started',
    loadComponent: async () =>
      (await import('./getting-started/getting-started-page')).GettingStartedPage,
  },
  {
    path: 'tokens',
    title: 'API tokens',
    loadComponent: async () => (await import('./tokens/tokens-page')).TokensPage,
  },
  {
    path: '**',
    title: 'Page not found',
    loadComponent: async () => (await import('./shell/not-found-page')).NotFoundPage,
  },
];

async function home(): Promise<string> {
  const signIn = inject(SignIn);
  const progress = inject(Progress);
  if (!signIn.user()) return '/sign-in';

  await progress.taken.reload();
  if (progress.underWay()) return '/getting-started';
  if (signIn.hasRole('supervisor')) return '/month-end';

  return signIn.hasRole(...TASK_ROLES) ? '/inbox' : '/batches';
}

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: home },
  {
    path: 'sign-in',
    title: 'Sign in',
    loadComponent: async () => (await import('./sign-in/sign-in-page')).SignInPage,
  },
  {
    path: 'signed-in',
    title: 'Signed in',
    canActivate: [signedIn],
    loadComponent: async () => (await import('./sign-in/signed-in-page')).SignedInPage,
  },
  {
    path: 'reset-password',
    title: 'Choose a password',
    loadComponent: async () => (await import('./sign-in/reset-password-page')).ResetPasswordPage,
  },
  {
    path: '',
    canActivate: [signedIn],
    loadComponent: async () => (await import('./shell/shell')).Shell,
    children: screens,
  },
];
