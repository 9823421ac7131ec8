import { bootstrapApplication } from '@angular/platform-browser';
import { config } from 'zod/v4/core';
import { App } from './app/app';
import { appConfig } from './app/app.config';

// The content security policy forbids eval, which Zod otherwise tries as each schema is defined.
// So only lazily loaded code may import a contract as a value.
config({ jitless: true });

bootstrapApplication(App, appConfig).catch((error: unknown) => {
  reportError(error);
});
