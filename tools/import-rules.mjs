const SERVER_PACKAGES = ['@nestjs/*', 'nestjs-zod', 'typeorm', 'typeorm/*', 'pg', 'pg/*', 'pg-*'];
const TEMPORAL = '@temporalio/*';
const ANGULAR = '@angular/*';

const LIBS = ['contracts', 'pricing', 'formats', 'database', 'billing'];

/** For each project, the projects it may import, and the packages it may not. */
const RULES = {
  cli: { projects: [...LIBS, 'workflows', 'api', 'worker'], banned: [ANGULAR] },
  api: { projects: [...LIBS, 'workflows'], banned: [ANGULAR] },
  worker: { projects: [...LIBS, 'workflows'], banned: [ANGULAR] },
  web: { projects: ['contracts', 'pricing', 'formats'], banned: [...SERVER_PACKAGES, TEMPORAL] },
  workflows: {
    projects: ['contracts'],
    banned: [...SERVER_PACKAGES, ANGULAR, '@temporalio/client', '@temporalio/worker'],
  },
  billing: { projects: ['contracts', 'pricing', 'formats', 'database'], banned: [ANGULAR] },
  database: { projects: ['contracts'], banned: [ANGULAR, TEMPORAL] },
  formats: { projects: ['contracts'], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
  pricing: { projects: ['contracts'], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
  contracts: { projects: [], banned: [...SERVER_PACKAGES, ANGULAR, TEMPORAL] },
};

export const depConstraints = Object.entries(RULES).map(([name, { projects, banned }]) => ({
  sourceTag: `scope:${name}`,
  onlyDependOnLibsWithTags: projects.map((project) => `scope:${project}`),
  bannedExternalImports: banned,
}));
