import { below, listOf } from "../random";

export const input: number[] = listOf(20000, () => below(1000));
