import {
  decimalSchema,
  isUsagePlan,
  planSchema,
  type Plan,
  type Step,
} from '@preprocessor/contracts';
import { decimal, money, price as priceOn } from '@preprocessor/pricing';
import { readFile } from 'node:fs/promises';
import { z } from 'zod';

/** Prices each quantity on a plan, with the steps. On a markup, each quantity is a cost. */
export async function price(
  planFile: string,
  quantities: string[],
  { lines, json = false }: { lines?: string; json?: boolean },
): Promise<number> {
  const plan = await readPlan(planFile);
  if (lines !== undefined) checkLines(lines, plan, planFile);

  const prices = quantities.map((quantity) => priceOne(plan, quantity, lines));

  console.log(json ? JSON.stringify(prices, null, 2) : prices.map(describe).join('\n\n'));
  return 0;
}

async function readPlan(file: string): Promise<Plan> {
  let content: unknown;
  try {
    // TextDecoder drops the byte-order mark that Windows editors write.
    content = JSON.parse(new TextDecoder().decode(await readFile(file)));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The plan ${file} cannot be read: ${reason}`, { cause });
  }

  const plan = planSchema.safeParse(content);
  if (!plan.success) throw new Error(`${file} is not a rate plan.\n${z.prettifyError(plan.error)}`);
  return plan.data;
}

function checkLines(lines: string, plan: Plan, planFile: string): void {
  if (!/^\d{1,15}$/.test(lines)) {
    throw new Error(`--lines "${lines}" is not a count. Expected a whole number, such as 3.`);
  }
  if (!isUsagePlan(plan) || plan.perLine === undefined) {
    throw new Error(`--lines counts the lines that bear a fee, but ${planFile} has no "perLine".`);
  }
}

/** With no count, a quantity is taken as one line's, which bears the fee unless it is zero. */
function priceOne(plan: Plan, quantity: string, lines?: string) {
  if (!decimalSchema.safeParse(quantity).success) {
    throw new Error(`"${quantity}" is not a quantity. Expected a decimal, such as 7.5.`);
  }

  const count = lines ?? (decimal(quantity).gt('0') ? '1' : '0');
  const { amount, steps } = priceOn(plan, decimal(quantity), decimal(count));
  return { quantity, unit: isUsagePlan(plan) ? plan.unit : null, amount: money(amount), steps };
}

function describe({ quantity, unit, amount, steps }: ReturnType<typeof priceOne>): string {
  const heading = `${unit ? `${quantity} ${unit}` : `A cost of ${quantity}`} is priced at ${amount}`;
  return [heading, ...steps.map(describeStep)].join('\n');
}

function describeStep({ label, quantity, unit, unitPrice, amount = '' }: Step): string {
  const working = [quantity, unit, unitPrice && `at ${unitPrice}`].filter(Boolean).join(' ');
  return `  ${label.padEnd(36)} ${working.padEnd(24)} ${amount.padStart(12)}`.trimEnd();
}
