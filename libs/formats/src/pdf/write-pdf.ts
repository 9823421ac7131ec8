import { buffer } from 'node:stream/consumers';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import {
  drawHeadersAndFooters,
  makeRoom,
  MARGINS,
  newPdf,
  type Pdf,
  printable,
  styled,
  widthOf,
} from './page';
import type { PrintedBlock, Printout } from './printout';
import { drawTable } from './table';

const BETWEEN_BLOCKS = 10;
const LABEL_WIDTH = 110;

/** Keeps a heading with the start of what it heads. */
const HEADING_ROOM = 110;

export async function* writePdf(printout: Printout): AsyncIterable<Buffer> {
  const pdf = await newPdf(printout);

  for (const block of printout.blocks) {
    drawBlock(pdf, block);
    pdf.y += BETWEEN_BLOCKS;
    await letOthersRun();
  }
  drawHeadersAndFooters(pdf, printout);

  pdf.end();
  yield await buffer(pdf);
}

function drawBlock(pdf: Pdf, block: PrintedBlock): void {
  const width = widthOf(pdf);

  if ('heading' in block) {
    if (!makeRoom(pdf, HEADING_ROOM)) pdf.y += BETWEEN_BLOCKS;
    styled(pdf, 'heading').text(printable(block.heading), MARGINS.left, pdf.y, { width });
  } else if ('note' in block) {
    styled(pdf, 'quiet').text(printable(block.note), MARGINS.left, pdf.y, { width });
  } else if ('facts' in block) {
    for (const [label, value] of block.facts) drawFact(pdf, label, value);
  } else {
    drawTable(pdf, block);
  }
}

/** A label takes one line. Its value may run on to the next page. */
function drawFact(pdf: Pdf, label: string, value: string): void {
  makeRoom(pdf, 2 * styled(pdf, 'quiet').currentLineHeight());
  const top = pdf.y;

  pdf.text(label, MARGINS.left, top, { width: LABEL_WIDTH });
  styled(pdf, 'body').text(printable(value), MARGINS.left + LABEL_WIDTH, top, {
    width: widthOf(pdf) - LABEL_WIDTH,
  });
  pdf.y += 3;
}
