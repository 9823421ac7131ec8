import { Controller, Delete, Get, Patch, Post, type Type } from '@nestjs/common';
import {
  historyEventSchema,
  pageOf,
  pageQuerySchema,
  ROLES,
  setupChangeSchema,
  type PageQuery,
  type Role,
  type SetupChange,
  type SetupQuery,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { historyOf } from '../audit/history';
import { Caller, Roles } from '../auth/access';
import { Answers, AnswersNothing, JsonBody, PathPart, QueryString } from '../http/contract';
import { editorOf } from './edit-record';
import { findRecord, listRecords } from './read-records';
import { editorsOf, pathOf, subjectKindOf, type Revised, type SetupKind } from './setup-kind';

/** The six routes that every kind of set-up has. */
export function controllerFor<Input, Stored extends Revised, Filter extends SetupQuery>(
  kind: SetupKind<Input, Stored, Filter>,
): Type {
  const { noun, schemas, readers = ROLES } = kind;
  const editors = editorsOf(kind);
  const adders: Role[] = kind.keyerMayAdd ? ['keyer', ...editors] : editors;
  const editor = editorOf(kind);
  const one = `:${kind.key.name}`;
  const Key = () => PathPart(kind.key.name, kind.key.schema);

  @Controller(pathOf(kind))
  class SetupController {
    constructor(private readonly db: Database) {}

    @Get()
    @Roles(...readers)
    @Answers(`Search the ${noun}s`, pageOf(schemas.stored))
    list(@QueryString(schemas.filter) filter: Filter) {
      return listRecords(this.db, kind, filter);
    }

    @Post()
    @Roles(...adders)
    @Answers(`Add a ${noun}`, schemas.stored, 201)
    add(@Caller() caller: SignedInUser, @JsonBody(schemas.input) input: Input) {
      return editor.add(this.db, caller, input);
    }

    @Get(one)
    @Roles(...readers)
    @Answers(`A ${noun}`, schemas.stored)
    read(@Key() key: string) {
      return findRecord(this.db, kind, key);
    }

    @Patch(one)
    @Roles(...editors)
    @Answers(`Change any of the fields that a ${noun} is added with`, schemas.stored)
    change(
      @Caller() caller: SignedInUser,
      @Key() key: string,
      @JsonBody(setupChangeSchema) change: SetupChange,
    ) {
      return editor.change(this.db, caller, key, change);
    }

    @Delete(one)
    @Roles(...editors)
    @AnswersNothing(`Delete a ${noun} that nothing uses`)
    remove(@Caller() caller: SignedInUser, @Key() key: string) {
      return editor.remove(this.db, caller, key);
    }

    @Get(`${one}/history`)
    @Roles(...readers)
    @Answers(`A ${noun}'s changes, the newest first`, pageOf(historyEventSchema))
    history(@Key() id: string, @QueryString(pageQuerySchema) page: PageQuery) {
      return historyOf(this.db, { kind: subjectKindOf(kind), id }, page, { descending: true });
    }
  }

  return namedFor(kind, SetupController);
}

/** OpenAPI names tags and operations after a controller's class. */
export function namedFor({ noun }: { noun: string }, controller: Type): Type {
  const name = `${noun.replace(/(?:^| )(.)/g, (_, first: string) => first.toUpperCase())}sController`;
  return Object.defineProperty(controller, 'name', { value: name });
}
