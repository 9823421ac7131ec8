import { createTestDatabase, RunningCommand, startProduct } from '@preprocessor/test-rig';
import { Office } from '../../api/support/office';
import { ask, type Question } from './answers';
import { dump } from './dump';
import { writeFixture } from './fixtures';
import { bearing, type Keys } from './keys';

const ADMIN_PASSWORD = 'the first admin password';

/** Tells the story to the built release that `RELEASE_COMMAND` names, and keeps what it leaves. */
export async function recordRelease(
  release: string,
  story: (office: Office) => Promise<Keys>,
  questionsFor: (office: Office, keys: Keys) => Promise<Question[]>,
) {
  const command = process.env.RELEASE_COMMAND;
  if (!command) throw new Error("Set RELEASE_COMMAND to the release's dist/preprocessor.js.");

  const program: [string, string] = [process.execPath, command];
  const database = await createTestDatabase({ empty: true });
  const env = { DATABASE_URL: database.url, PREPROCESSOR_ADMIN_PASSWORD: ADMIN_PASSWORD };
  await new RunningCommand(['migrate'], { env, program }).succeeded();

  const product = await startProduct(env, { program });
  try {
    const office = new Office();
    await office.staff({ ...product, adminPassword: ADMIN_PASSWORD });
    const keys = await story(office);
    await product.stopWorker();

    const answers = [];
    for (const question of await questionsFor(office, keys)) {
      const answer = await ask(bearing(product.url, keys, question.as), question);
      if (answer.status !== 200) throw new Error(`${question.path}: ${JSON.stringify(answer)}`);
      answers.push({ question, answer });
    }
    const document = await office.admin.get('/openapi.json');

    await product.stopApi();
    await new RunningCommand(['verify'], { env, program }).succeeded();

    writeFixture(release, 'database.tsv', await dump(database.url));
    writeFixture(release, 'keys.json', keys);
    writeFixture(release, 'answers.json.gz', answers);
    writeFixture(release, 'openapi.json.gz', document);
  } finally {
    await product.stop();
    await database.drop();
  }
}
