import { problemDetailsSchema } from '@preprocessor/contracts';
import {
  methodAndPathOf,
  pathSchemaOf,
  type Route,
  ROUTES,
  statusOf,
} from '@preprocessor/contracts/routes';
import { z } from 'zod';
import { SIGN_IN_COOKIE } from '../auth/identify';
import { handlers } from '../routing/handles';
import { describeSchemas, inlineSchemaOf } from './named-schemas';

type Describe = (schema: z.ZodType) => object;

const BINARY = { type: 'string', format: 'binary' };

/** The route table, as OpenAPI 3.0. */
export function openApiDocument() {
  const routes: Route[] = ROUTES;
  const requests = describeSchemas(
    routes.flatMap(({ body }) => body ?? []),
    'input',
  );
  const answers = describeSchemas(
    routes.flatMap(({ answer }) => answer ?? []),
    'output',
  );
  const paths: Record<string, Record<string, object>> = {};

  for (const route of routes) {
    const { method, path } = methodAndPathOf(route);
    const operations = (paths[`/api${path.replace(/:(\w+)/g, '{$1}')}`] ??= {});

    operations[method.toLowerCase()] = {
      ...namesOf(route),
      ...accessTo(route),
      parameters: parametersOf(route),
      requestBody: bodyOf(route, requests.of),
      responses: responsesOf(route, answers.of),
    };
  }

  return {
    openapi: '3.0.0',
    info: {
      title: 'Pre-Processor',
      description:
        'Amounts and quantities are decimal strings. Errors are RFC 9457 problem details.',
      version: '1',
    },
    paths,
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        cookie: { type: 'apiKey', in: 'cookie', name: SIGN_IN_COOKIE },
      },
      schemas: { ...requests.components, ...answers.components },
    },
  };
}

/** Generated clients name their functions after these, so a released handler keeps its name. */
function namesOf({ key, summary }: Route) {
  const handler = handlers.get(key);
  if (!handler) throw new Error(`No controller handles ${key}.`);

  const { name } = handler.controller;
  return {
    operationId: `${name}_${handler.method}`,
    summary,
    tags: [name.replace(/Controller$/, '')],
  };
}

const accessTo = ({ roles }: Route) =>
  roles === 'public' ? {} : { security: [{ bearer: [] }, { cookie: [] }], 'x-roles': roles };

const parametersOf = (route: Route) =>
  Object.entries({ path: pathSchemaOf(route), query: route.query, header: route.headers }).flatMap(
    ([place, schema]) =>
      Object.entries<z.ZodType>(schema?.shape ?? {}).map(([name, field]) => ({
        name,
        in: place,
        required: !field.safeParse(undefined).success,
        schema: inlineSchemaOf(field),
      })),
  );

function bodyOf({ body, upload }: Route, describe: Describe) {
  if (body) {
    const required = !(body instanceof z.ZodOptional);
    return { required, content: { 'application/json': { schema: describe(body) } } };
  }
  if (!upload) return undefined;

  const texts = Object.fromEntries(upload.textFields.map((name) => [name, { type: 'string' }]));
  const schema = { type: 'object', required: ['file'], properties: { ...texts, file: BINARY } };
  return { required: true, content: { 'multipart/form-data': { schema } } };
}

function responsesOf(route: Route, describe: Describe) {
  const { summary, answer, sends } = route;
  const content = answer
    ? { 'application/json': { schema: describe(answer) } }
    : sends && { [sends]: { schema: BINARY } };

  return {
    [statusOf(route)]: { description: summary, content },
    default: {
      description: 'What went wrong, and where.',
      content: { 'application/problem+json': { schema: describe(problemDetailsSchema) } },
    },
  };
}
