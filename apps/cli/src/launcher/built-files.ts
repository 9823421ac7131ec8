import { join } from 'node:path';

// The command is one bundle, so `__dirname` is the folder that the build wrote.
export const portalFolder = join(__dirname, 'portal');
export const workflowBundlePath = join(__dirname, 'workflows.js');
