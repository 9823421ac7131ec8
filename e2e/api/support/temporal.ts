import { Client, Connection } from '@temporalio/client';
import type { Office } from './office';

/** Looks at Temporal directly, as an operator would. */
export async function withTemporal(office: Office, use: (client: Client) => Promise<unknown>) {
  const connection = await Connection.connect({ address: office.product.temporalAddress });
  try {
    return await use(new Client({ connection }));
  } finally {
    await connection.close();
  }
}

/** Every payload and message in a batch's workflow history, as text. */
export const historyTextOf = (office: Office, { id }) =>
  withTemporal(office, async ({ workflow }) => {
    const history = await workflow.getHandle(`batch-${id}`).fetchHistory();
    return JSON.stringify(history).replace(
      /"data":"([^"]*)"/g,
      (_, data) => `${Buffer.from(data, 'base64')}`,
    );
  });
