import { Controller } from '@nestjs/common';
import { formatInMonth, serviceKeys } from '@preprocessor/billing';
import { formatDefinitionSchema, partialFormatSchema } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { onThread } from '@preprocessor/formats';
import { knownServices } from '@preprocessor/setup';
import { withUpload } from '../http/upload';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { jsonField } from './json-field';

/** A sample is read whole for every preview. */
const MOST_SAMPLE_BYTES = 64 * 1024 * 1024;

@Controller()
export class FormatDesignerController {
  constructor(private readonly db: Database) {}

  @Handles('POST /formats/propose')
  propose({ request }: Call<'POST /formats/propose'>) {
    return withUpload(request, MOST_SAMPLE_BYTES, async (file, fields) => {
      const given = jsonField(fields, 'definition', partialFormatSchema);

      // The designer asks again at each change, and a format with its columns has nothing left to guess.
      const isMapped = given && 'columns' in given && given.columns?.service !== undefined;
      return onThread.proposeFormat(file, given, isMapped ? undefined : await serviceKeys(this.db));
    });
  }

  @Handles('POST /formats/preview')
  preview({ request }: Call<'POST /formats/preview'>) {
    return withUpload(request, MOST_SAMPLE_BYTES, async (file, fields) => {
      const format = jsonField(fields, 'definition', formatDefinitionSchema);
      const read = await onThread.inspectFile(
        file,
        format && (await formatInMonth(this.db, format)),
      );

      return { ...read, services: await knownServices(this.db, read, format) };
    });
  }
}
