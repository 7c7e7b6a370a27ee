import typia from "typia";
import type { Action, Profile, Rows } from "../workloads/types";

export const nested = typia.createValidate<Profile>();
export const records = typia.createValidate<Rows>();
export const union = typia.createValidate<Action>();
