import type { BatchDetail } from '@preprocessor/contracts';
import { firstDay } from '@preprocessor/pricing';
import type { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import { type InputAt, type RecordPath, recordRequests } from '../../core/record-requests';
import type { Exact } from '../../core/route-parts';
import type { Typed } from '../../manual-invoice/invoice-draft';
import { blanksAsNull, isValues, type Values } from '../../shared/controls/form-values';
import type { NewInvoiceForm, Step } from './new-invoice-form';

const ONE_SERVICE = 'This batch type takes one service. Choose another, or add a new one.';

/**
 * Creates whatever is missing, then the batch. Each record is marked as chosen once it exists, so
 * that after a failure the same form carries on from where it stopped.
 */
export async function startInvoice(api: Api, form: NewInvoiceForm): Promise<BatchDetail> {
  const typed = form.getRawValue();
  const { period } = typed;
  const steps = form.controls;
  const ensure = ensurer(api);

  const known = typed.batchType.isNew
    ? null
    : await api.call('GET /batch-types/:code', { params: { code: typed.batchType.chosen ?? '' } });
  if (known?.input === 'single-manual' && typed.services.length > 1) {
    throw new ApiError(ONE_SERVICE, 422, 'invalid', [
      { field: 'batchType.chosen', message: ONE_SERVICE },
    ]);
  }

  const supplier = await ensure(
    'supplier',
    steps.supplier.controls,
    'suppliers',
    typed.supplier.fresh,
  );
  const serviceType = typed.services.some(({ isNew }) => isNew)
    ? await ensure(
        'serviceType',
        steps.serviceType.controls,
        'service-types',
        typed.serviceType.fresh,
      )
    : null;

  const services: string[] = [];
  for (const [index, row] of steps.services.controls.entries()) {
    const { fresh } = row.getRawValue();
    const service = {
      ...fresh,
      supplier,
      serviceType: fresh.serviceType ?? serviceType,
      activeFrom: firstDay(period),
      allocations: fresh.allocations.map((share) => ({ ...share, from: period })),
    };
    services.push(await ensure(`services.${index}`, row.controls, 'services', service));
  }

  const { several, monthly, ...named } = typed.batchType.fresh;
  const single = services.length === 1 && !several;
  const batchType = await ensure('batchType', steps.batchType.controls, 'batch-types', {
    ...named,
    supplier,
    input: single ? 'single-manual' : 'multi-manual',
    defaultService: single ? services[0] : null,
    expected: monthly ? { from: period } : null,
  });

  const headers = { 'Idempotency-Key': `${typed.attempt}-${period}-${batchType}` };
  const batch = await api.call('POST /batches', { body: { batchType, period }, headers });
  await draftLines(api, batch, services);
  return batch;
}

/** Gives a step's key, creating its record first if it is new. Errors name the step's own boxes. */
const ensurer =
  (api: Api) =>
  async <Path extends RecordPath, Input extends Values>(
    place: string,
    step: Step,
    path: Path,
    fields: Exact<Input, InputAt[Path]>,
  ) => {
    if (!step.isNew.value) return step.chosen.value ?? '';

    const input = blanksAsNull<Values>(fields);
    const key = String(input['code'] ?? input['identifier']).trim();

    try {
      await api.send(recordRequests(path).add(input));
    } catch (error) {
      const { message, status, code, errors } = ApiError.from(error);

      if (code !== 'already-exists' || !(await existsAsAsked(api, path, key, input))) {
        const placed = errors.map((fault) => ({
          ...fault,
          field: `${place}.fresh.${fault.field}`,
        }));
        throw new ApiError(message, status, code, placed);
      }
    }

    step.chosen.setValue(key);
    step.isNew.setValue(false);
    return key;
  };

/** An earlier try may have created the record and lost its answer. It counts only if its fields match. */
async function existsAsAsked(api: Api, path: RecordPath, search: string, input: Values) {
  const { items } = await api.send(recordRequests(path).list({ search, limit: 1000 }));
  return items.some((record) => holds(record, input));
}

/** The API adds names and defaults to what it is sent, and takes spaces out of it. */
function holds(saved: unknown, sent: unknown): boolean {
  if (isValues(saved) && isValues(sent)) {
    return Object.entries(sent).every(([field, value]) => holds(saved[field], value));
  }

  const plain = (value: unknown) => JSON.stringify(value ?? null).replace(/\s/g, '');
  return plain(saved) === plain(sent);
}

/** Opens the keying form with a row for each service, unless it would open that way by itself. */
async function draftLines(api: Api, batch: BatchDetail, services: string[]): Promise<void> {
  if (services.every((service) => service === batch.defaultService)) return;

  const single = batch.input === 'single-manual';
  const content: Typed & { typedAt: number } = {
    header: {},
    taxTyped: false,
    override: null,
    sheet: {
      rows: services.map((service) => ({ cells: single ? {} : { service } })),
      includesTax: false,
      service: single ? (services[0] ?? null) : null,
      source: null,
    },
    typedAt: Date.now(),
  };

  // The rows only save some typing, and a draft that is already there must be left as it is.
  await api
    .call('PUT /batches/:id/draft', { params: { id: batch.id }, body: { version: 0, content } })
    .catch(() => undefined);
}
