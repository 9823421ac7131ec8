import { Controller, Get, Post, Req, Res, type Type } from '@nestjs/common';
import {
  setupImportQuerySchema,
  setupImportSchema,
  type Person,
  type SetupQuery,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import type { Request, Response } from 'express';
import { AnyRole, Caller, Roles } from '../../auth/access';
import { Answers, AnswersBytes, QueryString } from '../../http/contract';
import { everyItem, paged } from '../../http/paging';
import { TakesFile, withUpload } from '../../http/upload';
import { Extension, sendSheet, type SheetKind, TakesByteOrderMark } from '../../sheets/send-sheet';
import { namedFor } from '../setup.controller';
import { editorsOf, pathOf, type Revised } from '../setup-kind';
import { importSheet } from './import-sheet';
import type { Layout } from './layout';

/** Export and import, in one layout, for a kind of set-up. */
export function sheetControllerFor<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  layout: Layout<Input, Stored, Filter, Row>,
): Type {
  const { kind, columns } = layout;
  const name = pathOf(kind);

  async function* everyRow(db: Database) {
    const records = everyItem((page) => paged<Stored>(db, page, kind.select({}), { by: 'text' }));
    for await (const record of records) yield* layout.rowsOf(record);
  }

  @Controller()
  class SheetController {
    constructor(private readonly db: Database) {}

    @Get(`${name}.:extension`)
    @TakesByteOrderMark()
    @AnyRole()
    @AnswersBytes(`Every ${kind.noun}, in the layout that an import takes`)
    exportSheet(@Extension() extension: SheetKind, @Res() response: Response) {
      return sendSheet(response, extension, { name, columns, items: everyRow(this.db) });
    }

    @Post(`${name}/import`)
    @Roles(...editorsOf(kind))
    @TakesFile()
    @Answers(`Preview a CSV or XLSX of ${kind.noun}s, or apply it`, setupImportSchema)
    importSheet(
      @Caller() caller: Person,
      @QueryString(setupImportQuerySchema) { apply }: { apply?: string },
      @Req() request: Request,
    ) {
      return withUpload(request, LIMITS.workbookBytes, (file) =>
        importSheet(this.db, caller, layout, file, apply),
      );
    }
  }

  return namedFor(kind, SheetController);
}
