import type { components, paths } from "./schema";

/** A schema of openapi.json, by name. */
export type Api<Name extends keyof components["schemas"]> = components["schemas"][Name];

export type Method = "get" | "post" | "patch" | "delete";
type Routes = { [Full in keyof paths as Full extends `/api/v1${infer Rest}` ? Rest : never]: paths[Full] };
type Json<Part> = Part extends { content: { "application/json": infer Value } } ? Value : never;

export type Path<M extends Method> = {
  [P in keyof Routes]: Routes[P][M] extends { responses: unknown } ? P : never;
}[keyof Routes];
export type Answer<M extends Method, P extends keyof Routes> = Routes[P][M] extends { responses: { 200: infer Ok } }
  ? Json<Ok>
  : never;
export type Body<M extends Method, P extends keyof Routes> = Routes[P][M] extends { requestBody?: infer Sent }
  ? Json<Sent>
  : never;

export type ListPath = { [P in Path<"get">]: Answer<"get", P> extends { total: number } ? P : never }[Path<"get">];
export type Item<P extends ListPath> = Answer<"get", P> extends { items: (infer One)[] } ? One : never;

/** Fills a path's {names}; the rest goes in the query. Empty values are left out. */
export type Params = Record<string, string | number | boolean | string[] | null | undefined>;
