import { inject, Injectable } from '@angular/core';
import { MatSnackBar, MatSnackBarConfig } from '@angular/material/snack-bar';
import { ApiError } from './api-error';

/** Shows an action's result in a snack bar, for when there is no form to show it in. */
@Injectable({ providedIn: 'root' })
export class Notices {
  private readonly snackBar = inject(MatSnackBar);

  done(message: string): void {
    const config = Object.assign(new MatSnackBarConfig(), { duration: 4000 });
    this.snackBar.open(message, undefined, config);
  }

  failed(error: unknown): void {
    this.snackBar.open(ApiError.from(error).message, 'Dismiss');
  }
}
