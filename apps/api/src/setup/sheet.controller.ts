import { Controller, type Type } from '@nestjs/common';
import { type SetupQuery, sheetMappingSchema } from '@preprocessor/contracts';
import { sheetRoutes } from '@preprocessor/contracts/routes';
import { Database } from '@preprocessor/database';
import { LIMITS } from '@preprocessor/formats';
import { exportSheet, importSheet, type Layout, type Revised } from '@preprocessor/setup';
import { sendSheet } from '../http/send-sheet';
import { withUpload } from '../http/upload';
import type { CallTo } from '../routing/call';
import { HandlesRoute } from '../routing/handles';
import { jsonField } from './json-field';
import { namedFor } from './setup.controller';

/** Export and import, in one layout, for a kind of set-up. */
export function sheetControllerFor<Input, Stored extends Revised, Filter extends SetupQuery, Row>(
  layout: Layout<Input, Stored, Filter, Row>,
): Type {
  const routes = sheetRoutes(layout.kind);

  @Controller()
  class SheetController {
    constructor(private readonly db: Database) {}

    @HandlesRoute(routes.export)
    exportSheet({ params: { extension }, query, response }: CallTo<typeof routes.export>) {
      return sendSheet(response, query, extension, exportSheet(this.db, layout));
    }

    @HandlesRoute(routes.import)
    importSheet({ caller, query: { apply }, request }: CallTo<typeof routes.import>) {
      return withUpload(request, LIMITS.workbookBytes, (file, fields) =>
        importSheet(this.db, caller, layout, file, {
          apply,
          mapping: jsonField(fields, 'mapping', sheetMappingSchema),
        }),
      );
    }
  }

  return namedFor(layout.kind, SheetController);
}
