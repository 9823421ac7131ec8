import { inject } from '@angular/core';
import { type CanActivateFn, Router } from '@angular/router';
import { SignIn } from './sign-in';

export const signedIn: CanActivateFn = (_route, { url }) => {
  if (inject(SignIn).user()) return true;

  const queryParams = url === '/' ? {} : { next: url };
  return inject(Router).createUrlTree(['/sign-in'], { queryParams });
};
