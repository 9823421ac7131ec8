// Runs statements on a new database file, and prints their time and the last one's first row.
import { DuckDBInstance } from '@duckdb/node-api';

const [file, ...statements] = process.argv.slice(2);
const instance = await DuckDBInstance.create(file, { autoinstall_known_extensions: 'false' });
const connection = await instance.connect();

const started = performance.now();
let answer;
for (const statement of statements) answer = await connection.runAndReadAll(statement);
const ms = performance.now() - started;

console.log(JSON.stringify({ ms, ...answer.getRowObjectsJson()[0] }));
connection.closeSync();
instance.closeSync();
