import { inject } from '@angular/core';
import { type CanActivateFn, Router, type Routes } from '@angular/router';
import type { FigureSubject } from '@preprocessor/contracts';
import { SignIn } from '../core/sign-in';
import { LEDGER_ROLES } from '../shell/navigation';

const KINDS: FigureSubject[] = ['services', 'customers', 'suppliers'];

/** So any screen can link a name here, whoever is looking. */
const orToSetUp: CanActivateFn = ({ url }) =>
  inject(SignIn).hasRole(...LEDGER_ROLES) ||
  inject(Router).createUrlTree(['/setup', ...url.map(({ path }) => path)]);

export const hasFigures = (path: string): boolean => KINDS.some((kind) => kind === path);

export const figureRoutes: Routes = KINDS.map((kind) => ({
  path: `${kind}/:key`,
  data: { kind },
  canActivate: [orToSetUp],
  loadComponent: async () => (await import('./figures-page')).FiguresPage,
}));
