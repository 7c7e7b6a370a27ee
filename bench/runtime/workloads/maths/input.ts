import { below, listOf } from "../random";

export const input = Float64Array.from(listOf(20_000, () => below(1400) / 1000 - 0.2));
