import { validate } from "inline-ts";
import type { Action, Profile, Rows } from "./types";

export const nested = (value: unknown) => validate<Profile>(value);
export const records = (value: unknown) => validate<Rows>(value);
export const union = (value: unknown) => validate<Action>(value);
