import type {
  AnswerOf,
  BodyOf,
  HeadersOf,
  ParamsOf,
  QueryOf,
  Routes,
} from '@preprocessor/contracts/routes';

// What a caller gives to each route of the API, and gets back. All of it follows from `Routes`.

export type RouteKey = keyof Routes;
export type Answer<Key extends RouteKey> = AnswerOf<Routes[Key]>;
export type Query<Key extends RouteKey> = QueryOf<Routes[Key]>;
export type Body<Key extends RouteKey> = Entered<BodyOf<Routes[Key]>>;

/** A query whose filters may be read from the page's URL, as plain text that the API checks. */
export type UrlQuery<Key extends RouteKey, Text = string> = OrText<Query<Key>, Text>;

/** Values as a form holds them. Any box may be empty, and the API says which must not be. */
export type Entered<Value> = Value extends object
  ? { [Name in keyof Value]: Entered<Value[Name]> | null }
  : Value;

/** A part is absent if the route does not take it, and optional if all of its fields are. */
type Part<Name extends string, Value> = [KeysOf<Value>] extends [never]
  ? unknown
  : object extends Value
    ? Partial<Record<Name, Value>>
    : Record<Name, Value>;

type KeysOf<Value> = Value extends unknown ? keyof Value : never;
type Without<Value, Name extends string> = Value extends unknown ? Omit<Value, Name> : never;
type OrText<Value, Text> = { [Name in keyof Value]: Value[Name] | Text };

type FieldsOf<Of> = Of extends { upload: { textFields: readonly (infer Name extends string)[] } }
  ? Record<Name, string>
  : never;

/** The parts of a request, less the parameters and body fields that a wrapper has `Supplied`. */
export type Parts<Key extends RouteKey, Supplied extends string = never, Text = string> = object &
  Part<'params', Without<ParamsOf<Routes[Key]>, Supplied>> &
  Part<'query', UrlQuery<Key, Text>> &
  Part<'body', Without<Body<Key>, Supplied>> &
  Part<'headers', HeadersOf<Routes[Key]>> &
  Part<'fields', FieldsOf<Routes[Key]>>;

/** Those of the routes that can be called with no parts. */
export type Bare<Key extends RouteKey, Supplied extends string = never> = {
  [Each in Key]: object extends Parts<Each, Supplied> ? Each : never;
}[Key];

export type ExactParts<Given, Key extends RouteKey, Supplied extends string = never> = Exact<
  Given,
  Parts<Key, Supplied, never>
>;

/**
 * Refuses, at any depth, a field or a literal that `Wanted` lacks. TypeScript itself does so only in
 * an object literal, so a form's values would still compile after an optional field was renamed.
 */
export type Exact<Given, Wanted> = Given & NoInfer<Known<Given, Wanted>>;

type Known<Given, Wanted> = unknown extends Wanted
  ? Given
  : Given extends readonly (infer Item)[]
    ? readonly Known<Item, FieldOf<Wanted, number>>[]
    : Given extends object
      ? KnownFields<Given, Extract<Wanted, object>>
      : Given extends string
        ? KnownText<Given, Wanted>
        : Given;

type KnownText<Given, Wanted> = string extends Given ? Given : Extract<Given, Wanted>;

type KnownFields<Given, Wanted> = string extends keyof Given
  ? Given
  : {
      [Name in keyof Given]: Name extends KeysOf<Wanted>
        ? Known<Given[Name], FieldOf<Wanted, Name>>
        : never;
    };

type FieldOf<Value, Name> = Value extends object ? Value[Name & keyof Value] : never;
