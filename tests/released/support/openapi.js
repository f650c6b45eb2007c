// The promises of an OpenAPI document. References are followed, so a schema may be renamed, split or inlined.
import { Description, fieldWord } from "./description.js";

const methods = ["get", "put", "post", "delete", "patch"];
const roles = ["public", "viewer", "technician", "planner"];

export const rangeWord = (name, lowest, highest) => `${name}=${lowest ?? ""}..${highest ?? ""}`;

export function describeOpenapi(document) {
  const description = new Description();

  function resolved(node) {
    if (!node.$ref) return node;
    const steps = node.$ref.split("/").slice(1);
    return resolved(steps.reduce((parent, name) => parent[name], document));
  }

  /** The plain schemas of which a value fits one. */
  function forms(node) {
    const { oneOf, anyOf, allOf = [], ...own } = resolved(node);
    if (oneOf ?? anyOf) return (oneOf ?? anyOf).flatMap(forms);
    const both = (a, b) => ({
      ...a,
      ...b,
      properties: { ...a.properties, ...b.properties },
      required: [...(a.required ?? []), ...(b.required ?? [])],
    });
    return allOf.reduce((all, part) => all.flatMap((a) => forms(part).map((b) => both(a, b))), [own]);
  }

  const ownTypes = (form) =>
    [form.type ?? "any"].flat().map((type) => (type === "string" && form.format === "date-time" ? "time" : type));
  const itemForms = (node) => forms(node).flatMap((form) => (form.items ? forms(form.items) : []));
  const typesOf = (node) => [
    ...forms(node).flatMap(ownTypes),
    ...itemForms(node)
      .flatMap(ownTypes)
      .map((t) => `[${t}]`),
  ];
  const choicesOf = (node) => forms(node).flatMap((form) => form.enum ?? []);
  const takesAnyText = (node) => forms(node).some((form) => !form.enum && ownTypes(form).includes("string"));
  // A list of choices has no length to keep, so the free text that replaces it may have a limit.
  const hasRange = (form) => !form.enum && ownTypes(form).some((type) => /integer|number|string/.test(type));

  function addInputs(place, fields, required) {
    description.add("only", `required in ${place}`, required);
    for (const [name, node] of fields) {
      const choices = takesAnyText(node) ? [] : choicesOf(node);
      const types = typesOf(node).map((type) => (type === "string" && choices.length > 0 ? "choice" : type));
      description.add("takes", place, [fieldWord(name, types)]);
      if (choices.length > 0) description.add("choices", `of ${place}.${name}`, choices);
      for (const form of forms(node).filter(hasRange)) {
        const word = rangeWord(name, form.minimum ?? form.minLength, form.maximum ?? form.maxLength);
        description.add("range", `of ${place}`, [word]);
      }
    }
  }

  function addOutputs(place, fields, required) {
    const word = ([name, node]) => fieldWord(name, [...typesOf(node), ...(required.includes(name) ? [] : ["absent"])]);
    description.add("gives", `described ${place}`, fields.map(word));
    for (const [name, node] of fields) {
      const values = choicesOf(node).filter((value) => value !== null);
      if (values.length > 0) description.add("among", `described ${place}`, [fieldWord(name, values)]);
    }
  }

  /** `above` ends the walk of a schema that holds itself. */
  function walk(place, node, add, above = []) {
    if (above.includes(resolved(node))) return;
    const below = [...above, resolved(node)];
    for (const form of forms(node)) {
      if (form.items) walk(`${place}[]`, form.items, add, below);
      const fields = Object.entries(form.properties ?? {});
      if (typeof form.additionalProperties === "object") fields.push(["*", form.additionalProperties]);
      if (fields.length > 0) add(place, fields, form.required ?? []);
      for (const [name, field] of fields) walk(`${place}.${name}`, field, add, below);
    }
  }

  function addOperation(name, operation, sharedParameters) {
    const parameters = [...sharedParameters, ...(operation.parameters ?? [])].map(resolved);
    const nameOf = (parameter) => (parameter.in === "query" ? parameter.name : `${parameter.in}:${parameter.name}`);
    const body = resolved(operation.requestBody ?? {});
    addInputs(
      `${name} parameters`,
      parameters.map((parameter) => [nameOf(parameter), parameter.schema]),
      [...parameters.filter((parameter) => parameter.required).map(nameOf), ...(body.required ? ["(body)"] : [])],
    );
    const traits = [`id=${operation.operationId}`, ...(operation["x-list"] ? ["list"] : [])];
    if (roles.includes(operation["x-role"]))
      traits.push(...roles.slice(roles.indexOf(operation["x-role"])).map((role) => `role=${role}`));
    for (const [type, { schema }] of Object.entries(body.content ?? {})) {
      traits.push(`body=${type}`);
      walk(`${name} body`, schema, addInputs);
    }
    for (const [status, response] of Object.entries(operation.responses)) {
      for (const [type, { schema }] of Object.entries(resolved(response).content ?? {})) {
        traits.push(`${status}=${type}`);
        // Every operation fails in one form, so they share one promise.
        walk(status === "default" ? "error" : `${name} ${status}`, schema, addOutputs);
      }
    }
    description.add("has", `operation ${name}`, traits);
  }

  for (const [path, item] of Object.entries(document.paths)) {
    for (const method of methods.filter((each) => each in item))
      addOperation(
        `${method.toUpperCase()} ${path.replace(/^\/api\/v1(?=\/)/, "")}`,
        item[method],
        item.parameters ?? [],
      );
  }
  const schemes = Object.values(document.components?.securitySchemes ?? {});
  const logins = schemes.map((scheme) => scheme.scheme ?? `${scheme.in}=${scheme.name}`);
  description.add("has", "ways to log in", logins);
  return description;
}
