import { z } from "zod";

const checkOf = (schema: z.ZodType) => (value: unknown) => schema.safeParse(value).success;

export const nested = checkOf(
  z.object({
    id: z.number(),
    name: z.string(),
    active: z.boolean(),
    nickname: z.string().optional(),
    role: z.enum(["admin", "editor", "viewer"]),
    address: z.object({
      street: z.string(),
      city: z.string(),
      position: z.object({ latitude: z.number(), longitude: z.number() }),
    }),
    settings: z.object({
      theme: z.enum(["dark", "light"]),
      fontSize: z.number(),
      digest: z.object({ weekly: z.boolean(), hour: z.number().nullable() }),
    }),
  }),
);

export const records = checkOf(
  z.array(
    z.object({
      sku: z.string(),
      quantity: z.number(),
      price: z.number(),
      note: z.string().nullable(),
      tags: z.array(z.string()),
    }),
  ),
);

export const union = checkOf(
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("click"), x: z.number(), y: z.number() }),
    z.object({ type: z.literal("key"), key: z.string(), shift: z.boolean() }),
    z.object({ type: z.literal("scroll"), delta: z.number() }),
    z.object({ type: z.literal("resize"), size: z.object({ width: z.number(), height: z.number() }) }),
    z.object({ type: z.literal("paste"), text: z.string() }),
    z.object({ type: z.literal("focus"), target: z.string().nullable() }),
  ]),
);
