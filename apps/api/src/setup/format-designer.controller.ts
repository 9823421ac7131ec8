import { Controller } from '@nestjs/common';
import { formatInMonth, invalidField, parse } from '@preprocessor/billing';
import { formatDefinitionSchema, partialFormatSchema } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { onThread } from '@preprocessor/formats';
import { z } from 'zod';
import { requireStorable } from '../http/json-body.interceptor';
import { withUpload } from '../http/upload';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

/** A sample is read whole for every preview. */
const MOST_SAMPLE_BYTES = 64 * 1024 * 1024;

@Controller()
export class FormatDesignerController {
  constructor(private readonly db: Database) {}

  @Handles('POST /formats/propose')
  propose({ request }: Call<'POST /formats/propose'>) {
    return withUpload(request, MOST_SAMPLE_BYTES, (file, fields) =>
      onThread.proposeFormat(file, definitionIn(fields, partialFormatSchema)),
    );
  }

  @Handles('POST /formats/preview')
  preview({ request }: Call<'POST /formats/preview'>) {
    return withUpload(request, MOST_SAMPLE_BYTES, async (file, fields) => {
      const format = definitionIn(fields, formatDefinitionSchema);
      return onThread.inspectFile(file, format && (await formatInMonth(this.db, format)));
    });
  }
}

function definitionIn<Definition>(fields: Map<string, string>, schema: z.ZodType<Definition>) {
  const text = fields.get('definition');
  if (text === undefined) return undefined;

  let definition: unknown;
  try {
    definition = JSON.parse(text);
  } catch {
    throw invalidField('definition', 'The definition is not valid JSON.');
  }

  requireStorable({ definition });
  return parse(z.object({ definition: schema }), { definition }).definition;
}
