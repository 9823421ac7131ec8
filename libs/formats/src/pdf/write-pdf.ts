import { setImmediate as letOthersRun } from 'node:timers/promises';
import { drawChart } from './chart';
import { drawLead } from './lead';
import { LEFT, Pages } from './page';
import type { Fact, PrintedBlock, Printout } from './printout';
import { drawTable } from './table';
import { drawLines, type Pdf, setText } from './text';

const BETWEEN_BLOCKS = 8;
const LABEL_WIDTH = 110;

/** Keeps a heading with the start of what it heads. */
const HEADING_ROOM = 130;

/** Gives each page as it is finished, and draws no more until that has been taken. */
export async function* writePdf(printout: Printout): AsyncIterable<Buffer> {
  const pages = await Pages.open(printout);
  const drawing = drawBlocks(pages, printout);

  try {
    while (!(await drawing.next()).done) {
      yield* written(pages.pdf);
      await letOthersRun();
    }
  } finally {
    await drawing.return(undefined);
  }

  pages.end();
  yield* written(pages.pdf);
}

function* written(pdf: Pdf): Generator<Buffer> {
  for (let bytes: unknown; (bytes = pdf.read()) instanceof Buffer;) yield bytes;
}

async function* drawBlocks(pages: Pages, { blocks }: Printout): AsyncGenerator<void> {
  for await (const block of blocks) {
    if ('columns' in block) yield* drawTable(pages, block);
    else drawBlock(pages, block);

    pages.pdf.y += BETWEEN_BLOCKS;
    yield;
  }
}

function drawBlock(pages: Pages, block: Exclude<PrintedBlock, { columns: unknown }>): void {
  if ('heading' in block) {
    if (!pages.makeRoom(HEADING_ROOM)) pages.pdf.y += BETWEEN_BLOCKS;
    pages.write(block.heading, 'heading');
    pages.pdf.y -= BETWEEN_BLOCKS / 2;
  } else if ('note' in block) pages.write(block.note, 'quiet');
  else if ('facts' in block) for (const fact of block.facts) drawFact(pages, fact);
  else if ('bars' in block) drawChart(pages, block);
  else drawLead(pages, block);
}

/** A label takes one line. Its value may run on to the next page. */
function drawFact(pages: Pages, [label, value]: Fact): void {
  const { pdf } = pages;
  pages.makeRoom(24);

  drawLines(pdf, setText(pdf, label, 'quiet', LABEL_WIDTH, 1), LEFT, pdf.y);
  pages.write(value, 'body', LEFT + LABEL_WIDTH);
  pdf.y += 2;
}
