import { Controller, type Type } from '@nestjs/common';
import { historyOf } from '@preprocessor/billing';
import type { SetupQuery } from '@preprocessor/contracts';
import { recordRoutes } from '@preprocessor/contracts/routes';
import { Database } from '@preprocessor/database';
import {
  editorOf,
  findRecord,
  listRecords,
  type Revised,
  type SetupKind,
  subjectKindOf,
} from '@preprocessor/setup';
import type { CallTo } from '../routing/call';
import { HandlesRoute } from '../routing/handles';

/** The six routes that every kind of set-up has. */
export function controllerFor<Input, Stored extends Revised, Filter extends SetupQuery>(
  kind: SetupKind<Input, Stored, Filter>,
): Type {
  const routes = recordRoutes(kind);
  const editor = editorOf(kind);
  type CallOf<Name extends keyof typeof routes> = CallTo<(typeof routes)[Name]>;

  @Controller()
  class SetupController {
    constructor(private readonly db: Database) {}

    @HandlesRoute(routes.list)
    list({ query }: CallOf<'list'>) {
      return listRecords(this.db, kind, query);
    }

    @HandlesRoute(routes.add)
    add({ caller, body }: CallOf<'add'>) {
      return editor.add(this.db, caller, body);
    }

    @HandlesRoute(routes.read)
    read({ params }: CallOf<'read'>) {
      return findRecord(this.db, kind, params[kind.key]);
    }

    @HandlesRoute(routes.change)
    change({ caller, params, body }: CallOf<'change'>) {
      return editor.change(this.db, caller, params[kind.key], body);
    }

    @HandlesRoute(routes.remove)
    remove({ caller, params }: CallOf<'remove'>) {
      return editor.remove(this.db, caller, params[kind.key]);
    }

    @HandlesRoute(routes.history)
    history({ params, query }: CallOf<'history'>) {
      return historyOf(this.db, { kind: subjectKindOf(kind), id: params[kind.key] }, query, {
        descending: true,
      });
    }
  }

  return namedFor(kind, SetupController);
}

/** OpenAPI names tags and operations after a controller's class. */
export function namedFor({ noun }: { noun: string }, controller: Type): Type {
  const name = `${noun.replace(/(?:^| )(.)/g, (_, first: string) => first.toUpperCase())}sController`;
  return Object.defineProperty(controller, 'name', { value: name });
}
