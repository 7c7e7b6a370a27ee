import { below, listOf } from "../random";
import type { Result } from "./result";

export const input: Result[] = listOf(4000, () =>
  below(8) > 0 ? { ok: true, value: below(1000) } : { ok: false, error: below(5) },
);
