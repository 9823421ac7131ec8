import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Migrations run one way. Undoing one would lose records, so the way back is a backup. */
export abstract class ForwardMigration implements MigrationInterface {
  protected abstract readonly statements: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.statements);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations cannot be undone. Restore a backup instead.'));
  }
}
