import { readPortOption, readSettings } from './settings';

describe('settings', () => {
  it('listen on loopback unless told otherwise, and take an empty variable as unset', () => {
    expect(readSettings({ HOST: '', DATABASE_URL: '' })).toEqual({
      HOST: '127.0.0.1',
      PORT: 4300,
      PREPROCESSOR_STALL_SECONDS: 600,
      SMTP_FROM: 'Pre-Processor <preprocessor@localhost>',
      TEMPORAL_NAMESPACE: 'default',
      TEMPORAL_TASK_QUEUE: 'preprocessor',
    });
  });

  it.each(['temporal:7233', 'ns.example.test', '[::1]:7233'])('take Temporal at %s', (address) => {
    expect(readSettings({ TEMPORAL_ADDRESS: address }).TEMPORAL_ADDRESS).toBe(address);
  });

  it.each([
    ['PORT', '65536', 'PORT must be a port number from 0 to 65535.'],
    ['PORT', '8e1', 'PORT must be a port number from 0 to 65535.'],
    ['TEMPORAL_ADDRESS', 'http://a:1', 'TEMPORAL_ADDRESS must be a host and port'],
    ['PREPROCESSOR_TRUSTED_PROXIES', 'true', 'PREPROCESSOR_TRUSTED_PROXIES must be a number of'],
    ['PREPROCESSOR_TRUSTED_PROXIES', '0.0.0.0/0', 'PREPROCESSOR_TRUSTED_PROXIES must be a number'],
    ['PREPROCESSOR_METRICS_PORT', 'on', 'PREPROCESSOR_METRICS_PORT must be a port number'],
    ['TEMPORAL_TLS', 'yes', 'TEMPORAL_TLS must be true or false.'],
    ['TEMPORAL_API_KEY', 'a-key', 'TEMPORAL_ADDRESS must be set with TEMPORAL_API_KEY.'],
    ['OIDC_CLIENT_ID', 'portal', 'OIDC_ISSUER must be set with OIDC_CLIENT_ID.'],
    ['LOG_LEVEL', 'loud', 'LOG_LEVEL must be one of trace, debug, info,'],
    ['PREPROCESSOR_SECRET_KEY', 'short', 'PREPROCESSOR_SECRET_KEY must have at least 16'],
  ])('refuse %s=%s by name', (name, value, message) => {
    expect(() => readSettings({ [name]: value })).toThrow(message);
  });

  it.each([
    ['2', 2],
    ['10.0.0.0/24, ::1', ['10.0.0.0/24', '::1']],
  ])('take %s as the proxies to trust', (text, proxies) => {
    const settings = readSettings({ PREPROCESSOR_TRUSTED_PROXIES: text });
    expect(settings.PREPROCESSOR_TRUSTED_PROXIES).toEqual(proxies);
  });

  it('name every bad one without repeating its value', () => {
    expect(() => readSettings({ DATABASE_URL: 'mysql://me:secret@db', PORT: 'x' })).toThrow(
      new Error(
        'DATABASE_URL must look like postgres://user:password@host:5432/database.\n' +
          'PORT must be a port number from 0 to 65535.',
      ),
    );
  });

  it('name the flag that holds a bad port', () => {
    expect(() => readPortOption('--port', 'eighty')).toThrow(
      '--port must be a port number from 0 to 65535, not "eighty".',
    );
  });
});
