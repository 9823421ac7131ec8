import type { IsActiveMatchOptions } from '@angular/router';

/** A tab is the current one whatever the filters are. */
export const SAME_PATH: IsActiveMatchOptions = {
  paths: 'exact',
  queryParams: 'ignored',
  matrixParams: 'ignored',
  fragment: 'ignored',
};
