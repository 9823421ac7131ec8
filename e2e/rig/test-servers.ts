export const ADMIN_PASSWORD = 'the-test-rig-admin-password';

/** The servers that the global set-up started. */
export function testServers() {
  const {
    TEST_POSTGRES_URL: postgresUrl,
    TEST_TEMPORAL_ADDRESS: temporalAddress,
    TEST_TEMPORAL_CLI: temporalCli,
  } = process.env;

  if (postgresUrl === undefined || temporalAddress === undefined || temporalCli === undefined) {
    throw new Error(
      'The test servers are not running. A spec that needs them is named *.db.spec.ts, ' +
        'or lives in e2e/api, e2e/deployment, e2e/launcher or e2e/browser.',
    );
  }

  return { postgresUrl, temporalAddress, temporalCli };
}
