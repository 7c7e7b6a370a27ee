import typia from "typia";
import type { Action, Profile, Rows } from "../workloads/types";

export const nested = typia.createIs<Profile>();
export const records = typia.createIs<Rows>();
export const union = typia.createIs<Action>();
