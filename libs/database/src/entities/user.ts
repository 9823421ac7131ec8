import type { Role } from '@preprocessor/contracts';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('app_user')
export class UserRow {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  @Column('text')
  username!: string;

  @Column('text')
  name!: string;

  @Column('text', { nullable: true })
  email!: string | null;

  @Column('text', { nullable: true })
  passwordHash!: string | null;

  @Column('timestamptz', { nullable: true })
  passwordSetAt!: Date | null;

  /** Whether someone other than the owner set the password, or could have. */
  @Column('boolean')
  passwordGiven!: boolean;

  @Column('boolean')
  singleSignOn!: boolean;

  @Column('text', { nullable: true })
  providerId!: string | null;

  @Column('text', { array: true })
  roles!: Role[];

  @Column('boolean')
  active!: boolean;

  @Column('integer')
  revision!: number;
}
