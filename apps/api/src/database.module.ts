import { TypeOrmModule } from '@nestjs/typeorm';
import { connect, requireCurrentSchema } from '@preprocessor/database';

/** Provides `Database`, which is TypeORM's `EntityManager`, and closes the pool when the API stops. */
export const databaseModule = (databaseUrl: string) =>
  TypeOrmModule.forRootAsync({
    // The command has already waited for Postgres, and a wrong schema will not mend itself.
    useFactory: () => ({ toRetry: () => false }),

    // The worker and the commands have no Nest, and must connect in the same way.
    async dataSourceFactory() {
      const db = await connect(databaseUrl);
      await requireCurrentSchema(db);
      return db.dataSource;
    },
  });
