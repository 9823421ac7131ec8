import { query, sql, type Transaction, type UserRow } from '@preprocessor/database';

export const CHANGE_IT = 'Until you change it, someone else may be able to act as you.';

/** Leaves a notice about a user's own account, and mails it to the address given. */
export async function tellOwner(
  tx: Transaction,
  { id, email }: Pick<UserRow, 'id' | 'email'>,
  text: string,
): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO notice (user_id, kind, text, mail_to, mail_at)
        VALUES (${id}, 'account', ${text}, ${email}, CASE WHEN ${email !== null} THEN now() END)`,
  );
}
