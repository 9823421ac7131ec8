import { ForwardMigration } from './forward-migration';

export class BlockStatistics1797700000021 extends ForwardMigration {
  protected readonly statements = `
    -- No query picks blocks by their lists, and sorting those is most of the time of ANALYZE.
    ALTER TABLE line_block
      ALTER sum_indexes SET STATISTICS 0,
      ALTER source_rows SET STATISTICS 0,
      ALTER dates SET STATISTICS 0,
      ALTER descriptions SET STATISTICS 0,
      ALTER quantities SET STATISTICS 0,
      ALTER amounts SET STATISTICS 0,
      ALTER taxes SET STATISTICS 0;
  `;
}
