import type { Routes } from '@angular/router';
import { confirmLeaving } from './record/confirm-leaving';
import { pagesOf, SETUP_KIND, type SetupKind } from './setup-kind';
import { SETUP_KINDS } from './setup-kinds';

/** A kind's pages, as children of the route at `parent`. */
export function routesOf(kind: SetupKind, parent: string): Routes {
  const { title, noun, page, sheet } = kind;
  const pages = pagesOf(kind);
  const below = (path: string) => path.slice(parent.length + 1);
  const editing = { loadComponent: page, canDeactivate: [confirmLeaving] };

  const routes: Routes = [
    {
      path: below(pages.list),
      title,
      loadComponent: async () => (await import('./list/setup-list')).SetupList,
    },
    { path: below(`${pages.list}/:key`), title, ...editing },
    { path: below(pages.add), title: `New ${noun}`, ...editing },
  ];
  if (sheet) {
    routes.push({
      path: below(pages.import),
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
  {
    path: 'propose-rates',
    title: 'Propose contract rates',
    loadComponent: async () => (await import('./contract-rates/proposal-page')).ProposalPage,
  },
  {
    path: 'overpaid',
    title: 'Already overpaid',
    loadComponent: async () => (await import('./contract-rates/overpaid-page')).OverpaidPage,
  },
  ...SETUP_KINDS.flatMap((kind) => routesOf(kind, '/setup')),
];
