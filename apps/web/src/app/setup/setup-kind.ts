import { InjectionToken, type Type } from '@angular/core';
import type { Role } from '@preprocessor/contracts';
import type { IconNode } from 'lucide';
import type { RecordAt, RecordPath, RecordQuery } from '../core/record-requests';
import type { RouteKey } from '../core/route-parts';
import type { RecordKind } from '../shared/forms/record-sources';

export interface SetupRecord {
  revision: number;
  /** A service has dates instead. */
  active?: boolean;
  builtIn?: boolean;
}

export interface Column<Stored> {
  heading: string;
  /** Set for a figure, which is right-aligned. */
  number?: boolean;
  text(record: Stored, thisMonth: string, taxName: string): string | null;
  /** A second, quieter line. */
  sub?(record: Stored): string | null;
}

export interface RelatedLink {
  label: string;
  path: string;
  query: Record<string, string>;
  /** With none, it is offered to every role. */
  roles?: Role[];
}

/** All that differs between kinds of set-up, outside their forms. */
export interface SetupKind<
  Stored extends SetupRecord = SetupRecord,
  Path extends RecordPath = RecordPath,
> {
  /** Its route in the API, and below Set-up. */
  path: Path;
  /** Given where the kind has a screen of its own, outside Set-up. */
  ownPages?: Record<'list' | 'add' | 'import', string>;
  title: string;
  noun: string;
  about: string;
  icon: IconNode;
  page: () => Promise<Type<unknown>>;

  /** Every role, unless given. */
  readers?: Role[];
  keyersAdd?: boolean;
  /** Keyers also change, delete and import it. */
  keyersEdit?: boolean;
  copyable?: boolean;
  /** Given where the kind can be imported and exported: what the spreadsheet holds. */
  sheet?: string[];
  /** Other screens about the kind as a whole. */
  tools?: RelatedLink[];
  filters?: { name: ListFilter; kind: RecordKind; label: string; query?: RecordQuery }[];

  /** The columns after the first, which is the record's label. */
  columns: Column<Stored>[];
  labelHeading?: string;
  keyOf(record: Stored): string;
  labelOf(record: Stored): string;
  related?(record: Stored): RelatedLink[];
}

/** The kind at this path, with the record type that the API gives there. */
export type KindAt<Path extends RecordPath> = SetupKind<RecordAt[Path], Path>;

type SheetPath = {
  [Path in RecordPath]: `POST /${Path}/import` extends RouteKey ? Path : never;
}[RecordPath];

const SHEET_PATHS: SheetPath[] = ['customers', 'services', 'stored-charges', 'contract-rates'];

/** The kind's path, if the API imports and exports it. */
export const sheetPathOf = ({ path }: SetupKind) => SHEET_PATHS.find((each) => each === path);

export type ListFilter = 'supplier' | 'serviceType' | 'customer' | 'batchType';

/** The kind that the present route is about. */
export const SETUP_KIND = new InjectionToken<SetupKind>('The kind of set-up');

export const addersOf = ({ keyersAdd }: SetupKind): Role[] =>
  keyersAdd ? ['admin', 'keyer'] : ['admin'];

export const editorsOf = ({ keyersEdit }: SetupKind): Role[] =>
  keyersEdit ? ['admin', 'keyer'] : ['admin'];

/** Adding and importing come before the kind in a path, since `add` could be a record's code. */
export const pagesOf = ({ path, ownPages }: SetupKind) =>
  ownPages ?? {
    list: `/setup/${path}`,
    add: `/setup/add/${path}`,
    import: `/setup/import/${path}`,
  };

export const byCode = {
  keyOf: ({ code }: { code: string }) => code,
  labelOf: ({ name }: { name: string }) => name,
};

export const CODE_COLUMN: Column<{ code: string }> = { heading: 'Code', text: byCode.keyOf };

export const servicesLink = (filter: ListFilter, code: string): RelatedLink => ({
  label: 'Its services',
  path: '/setup/services',
  query: { [filter]: code },
});

export const addLink = (path: string, label: string, query: RelatedLink['query']): RelatedLink => ({
  label,
  path: `/setup/add/${path}`,
  query,
  roles: ['admin'],
});
