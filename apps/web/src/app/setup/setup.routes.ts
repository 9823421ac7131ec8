import type { Routes } from '@angular/router';
import { confirmLeaving } from './record/confirm-leaving';
import { SETUP_KIND, type SetupKind } from './setup-kind';
import { SETUP_KINDS } from './setup-kinds';

/** Adding and importing come before the kind in a path, since `add` could be a record's code. */
function routesOf(kind: SetupKind): Routes {
  const { path, title, noun, page, sheet } = kind;
  const editing = { loadComponent: page, canDeactivate: [confirmLeaving] };

  const routes: Routes = [
    { path, title, loadComponent: async () => (await import('./list/setup-list')).SetupList },
    { path: `${path}/:key`, title, ...editing },
    { path: `add/${path}`, title: `New ${noun}`, ...editing },
  ];
  if (sheet) {
    routes.push({
      path: `import/${path}`,
      title: `Import ${noun}s`,
      loadComponent: async () => (await import('./import/import-page')).ImportPage,
    });
  }

  return routes.map((route) => ({
    ...route,
    providers: [{ provide: SETUP_KIND, useValue: kind }],
  }));
}

export const setupRoutes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'suppliers' },
  {
    path: 'new-invoice',
    title: 'Set up a new invoice',
    loadComponent: async () => (await import('./new-invoice/new-invoice-page')).NewInvoicePage,
  },
  ...SETUP_KINDS.flatMap(routesOf),
];
