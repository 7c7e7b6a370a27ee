import { is } from "inline-ts";
import type { Action, Profile, Rows } from "./types";

export const nested = (value: unknown) => is<Profile>(value);
export const records = (value: unknown) => is<Rows>(value);
export const union = (value: unknown) => is<Action>(value);
