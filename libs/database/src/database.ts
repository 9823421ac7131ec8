import { EntityManager } from 'typeorm';

/** The pool, or one transaction on it. */
export type Database = EntityManager;
export const Database = EntityManager;
