import { readPortOption, readSettings } from './settings';

describe('settings', () => {
  it('listen on loopback unless told otherwise, and take an empty variable as unset', () => {
    expect(readSettings({ HOST: '', DATABASE_URL: '' })).toEqual({
      HOST: '127.0.0.1',
      PORT: 4300,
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
    ['LOG_LEVEL', 'loud', 'LOG_LEVEL must be one of trace, debug, info,'],
    ['PREPROCESSOR_SECRET_KEY', 'short', 'PREPROCESSOR_SECRET_KEY must have at least 16'],
  ])('refuse %s=%s by name', (name, value, message) => {
    expect(() => readSettings({ [name]: value })).toThrow(message);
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
