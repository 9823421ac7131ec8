import { HttpCode, RequestMapping, RequestMethod, Res, SetMetadata, Sse } from '@nestjs/common';
import {
  type AnswerOf,
  methodAndPathOf,
  type Route,
  type Routes,
  ROUTES,
  statusOf,
} from '@preprocessor/contracts/routes';
import { type CallTo, ParsedCall } from './call';

/** The metadata key under which a handler has its route. */
export const ROUTE = 'route';

/** Each route's controller and method, by the route's key. */
export const handlers = new Map<string, { controller: { name: string }; method: string }>();

type Result<Of> = Of extends { answer: unknown } ? AnswerOf<Of> : unknown;

/** Fits only a method that takes the route's request and gives its answer. */
type HandlerDecorator<Of extends Route> = <
  Method extends (call: CallTo<Of>) => Result<Of> | Promise<Result<Of>>,
>(
  target: object,
  method: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/** Makes a controller's method the handler of a route in the table. */
export function Handles<Key extends keyof Routes>(key: Key): HandlerDecorator<Routes[Key]> {
  const route = ROUTES.find((each) => each.key === key);
  if (!route) throw new Error(`There is no route ${key}.`);
  return decoratorFor(route);
}

/** The same, for a controller that is made once for each kind of set-up. */
export const HandlesRoute = <Of extends Route>(route: Of): HandlerDecorator<Of> =>
  decoratorFor(route);

function decoratorFor(route: Route) {
  const { method: verb, path } = methodAndPathOf(route);
  const isStream = route.sends === 'text/event-stream';

  return (target: object, method: string, descriptor: PropertyDescriptor) => {
    const mapping = isStream ? Sse(path) : RequestMapping({ path, method: RequestMethod[verb] });
    for (const decorate of [mapping, HttpCode(statusOf(route)), SetMetadata(ROUTE, route)])
      decorate(target, method, descriptor);

    ParsedCall(route)(target, method, 0);
    // Nest leaves the response alone if a handler asks for it, as one that streams or redirects must.
    if ((route.sends && !isStream) || route.status === 302) Res()(target, method, 1);

    handlers.set(route.key, { controller: target.constructor, method });
  };
}
