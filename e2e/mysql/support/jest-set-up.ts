import setUpServers from '../../rig/jest-set-up';
import { serverOnPath } from './server-on-path';

export default async function setUp(): Promise<void> {
  if (!serverOnPath()) {
    console.error(
      'Nothing was tested: neither mariadbd nor mysqld is on PATH.\n' +
        'On Debian, install mariadb-server-core and mariadb-client-core, and add /usr/sbin to PATH.',
    );
    process.exit(1);
  }
  await setUpServers();
}
