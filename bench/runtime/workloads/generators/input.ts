import { below, listOf } from "../random";

// With a longer array V8 may optimise the loop during its first call, and stay for a while in code three times as slow.
export const input: number[] = listOf(1500, () => below(1000));
