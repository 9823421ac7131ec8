import { inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { signedIn } from './core/guards';
import { SignIn } from './core/sign-in';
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
    path: 'stored-charges',
    loadChildren: async () =>
      (await import('./stored-charges/stored-charges.routes')).storedChargeRoutes,
  },
  {
    path: 'ledger',
    loadChildren: async () => (await import('./ledger/ledger.routes')).ledgerRoutes,
  },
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

function home(): string {
  const signIn = inject(SignIn);
  if (!signIn.user()) return '/sign-in';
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
    path: '',
    canActivate: [signedIn],
    loadComponent: async () => (await import('./shell/shell')).Shell,
    children: screens,
  },
];
