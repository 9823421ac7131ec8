import { sql, Sql } from '@preprocessor/database';

/** Each statement gives a `fault` for every place where its invariant is broken (billing rule 21). */
export const DISPUTE_INVARIANTS: Record<string, Sql> = {
  'The disputed account equals the register, for every supplier': sql`
    SELECT format('%s has %s in the disputed account, and %s outstanding.',
                  supplier, sum(booked), sum(outstanding)) AS fault
    FROM (SELECT supplier, (totals ->> 'disputed')::numeric AS booked, 0.00 AS outstanding
          FROM batch WHERE status = 'finalised' AND totals ->> 'disputed' IS NOT NULL
          UNION ALL
          SELECT supplier, 0.00, outstanding FROM standing_dispute) AS sides
    GROUP BY supplier HAVING sum(booked) <> sum(outstanding) ORDER BY supplier`,

  'No dispute is settled beyond its amount, before it is posted, or after it is undone': sql`
    SELECT DISTINCT format('Dispute %s %s.', d.number, fault) AS fault
    FROM dispute_balance d JOIN batch bill ON bill.id = d.batch_id JOIN batch opener ON opener.id = d.opened_by
    LEFT JOIN (dispute_settlement s JOIN batch b ON b.id = s.batch_id AND b.status = 'finalised' AND b.live)
      ON s.dispute_id = d.id,
      LATERAL (VALUES
        ('is settled beyond its amount', outstanding < 0),
        ('stands, and its bill does not', d.status IN ('open', 'settled') AND NOT bill.live),
        ('is posted before its bill', opener.posted_period < bill.posted_period),
        (format('does not stand, and batch %s settles it', b.number), b.id IS NOT NULL AND d.status IN ('pending', 'void')),
        (format('is settled by batch %s before it is posted', b.number), b.posted_period < opener.posted_period)
      ) AS tested (fault, broken)
    WHERE broken ORDER BY 1`,

  'What is withheld from customers is what is disputed, less what was charged to them': sql`
    SELECT format('Batch %s has %s withheld, where its disputes come to %s.', number, sum(withheld), sum(disputed)) AS fault
    FROM (SELECT coalesce(c.corrects_id, c.batch_id) AS id, kept.amount AS withheld, 0.00 AS disputed
          FROM charge c JOIN batch b ON b.id = c.batch_id, json_to_recordset(c.withheld) AS kept (amount numeric)
          WHERE c.withheld IS NOT NULL AND b.status = 'finalised' AND b.live
            AND (c.kind = 'dispute' OR c.kind IN ('charge', 'withheld') AND kept.amount > 0)
          UNION ALL
          SELECT batch_id, 0.00, amount - charged FROM standing_dispute) AS sides
    JOIN batch USING (id)
    GROUP BY number HAVING sum(withheld) <> sum(disputed) ORDER BY number`,
};
