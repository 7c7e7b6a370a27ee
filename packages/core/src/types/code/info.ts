// From a shape to the code of its `TypeInfo`. Each type has a helper that makes its object once and keeps it.
import type { Description, ObjectShape, Shape } from "../shape";
import { stemOf } from "./check";
import type { Helpers } from "./helpers";
import { literalCode } from "./syntax";

type Fields = Record<string, string>;

const frozenList = (items: string[]): string => `Object.freeze([${items.join(", ")}])`;

export function infoCode(description: Description, helpers: Helpers): string {
  function info(shape: Shape): string {
    // `NoInfer<T>` and `this` are their type.
    if (shape.kind === "intersection" && shape.members.length === 1) return info(shape.members[0]);
    const helper: string = helpers.token(shape, "info", {
      stem: `type${stemOf(shape)}`,
      parameters: "",
      body() {
        const [kind, fields = {}] = outlineOf(shape);
        // The object is kept before it is filled, since its parts may lead back to it.
        return [
          `if (${helper}.info !== undefined) return ${helper}.info;`,
          `const info = (${helper}.info = { name: ${literalCode(description.nameOf(shape))}, kind: "${kind}" });`,
          ...Object.entries(fields).map(([name, code]) => `info.${name} = ${code};`),
          "return Object.freeze(info);",
        ];
      },
    });
    return `${helper}()`;
  }

  function fieldsOf({ properties, isClass }: ObjectShape): string {
    const isFunction = (shape: Shape): boolean => shape.kind === "object" && shape.carrier === "function";
    const fields = properties.flatMap(({ key, optional, shape }) => {
      const defined = optional ? description.withoutUndefined(shape) : shape;
      if (typeof key !== "string" || (isClass && isFunction(defined))) return [];
      return `Object.freeze({ key: ${literalCode(key)}, optional: ${optional}, type: ${info(defined)} })`;
    });
    return frozenList(fields);
  }

  function outlineOf(shape: Shape): [kind: string, fields?: Fields] {
    switch (shape.kind) {
      case "anything":
        return ["unknown"];
      case "typeof":
        return [shape.name];
      case "literal":
        return shape.value == null ? [String(shape.value)] : ["literal", { value: literalCode(shape.value) }];
      case "template":
      case "cased":
      case "numeral":
        return ["string"];
      case "identical":
        return ["symbol"];
      case "instance":
        return ["class", { fields: frozenList([]) }];
      case "declared":
        return outlineOf(shape.otherwise);
      case "map":
        return ["map", { key: info(shape.key), value: info(shape.value) }];
      case "set":
        return ["set", { item: info(shape.item) }];
      case "union":
      case "intersection":
        return shape.members.length === 0 ? ["never"] : [shape.kind, { members: frozenList(shape.members.map(info)) }];
      case "array": {
        const { leading, rest, trailing, minLength } = shape;
        if (rest && leading.length + trailing.length === 0) return ["array", { item: info(rest) }];
        const item = (type: Shape, optional: boolean, isRest: boolean): string =>
          `Object.freeze({ type: ${info(optional ? description.withoutUndefined(type) : type)}, optional: ${optional}, rest: ${isRest} })`;
        const items = [
          ...leading.map((it, i) => item(it, i >= minLength, false)),
          ...(rest ? [item(rest, false, true)] : []),
          ...trailing.map((it) => item(it, false, false)),
        ];
        return ["tuple", { items: frozenList(items) }];
      }
      case "object": {
        if (shape.carrier === "function") return ["function"];
        const [index] = shape.indexes;
        if (shape.isClass || !index) return [shape.isClass ? "class" : "object", { fields: fieldsOf(shape) }];
        const widest = shape.indexes.find(({ key }) => key.kind === "typeof" && key.name === "string") ?? index;
        return ["record", { key: info(widest.key), value: info(widest.value), fields: fieldsOf(shape) }];
      }
    }
  }

  return info(description.root);
}
