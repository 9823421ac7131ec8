import type { Finding } from '../reading';
import { isZero } from '../values/decimal';
import { type EInvoice, termOf } from './e-invoice';
import { textIn } from './xml-tree';

/** From UN/CEFACT's list of document types (UNTDID 1001). */
const SELF_BILLED_TYPES = new Set(['261', '389', '471', '473', '501', '502', '527']);

/** Why what is to be paid on an invoice may not be its charges, which are what is read. */
export function* paymentWarnings({ root, syntax, typeCode }: EInvoice): Generator<Finding> {
  const figureAt = (path: string) => textIn(root, path)?.slice(0, 40);
  const prepaid = figureAt(syntax.totals.prepaid);
  const payable = figureAt(syntax.totals.payable);

  if (prepaid !== undefined && !isZero(prepaid)) {
    yield {
      code: 'prepaid',
      column: termOf(syntax.totals.prepaid),
      message:
        `The invoice says that ${prepaid} is already paid${payable ? `, leaving ${payable} to pay` : ''}. ` +
        'Its charges were read in full. Check that the part paid was not billed before.',
    };
  }

  if (root.name.startsWith('SelfBilled') || SELF_BILLED_TYPES.has(typeCode)) {
    yield {
      code: 'self-billed',
      message:
        'The invoice is self-billed: the buyer wrote it for the seller. It was read as if you ' +
        'are the buyer. If you are the seller, it is money owed to you and not a cost.',
    };
  }
}
