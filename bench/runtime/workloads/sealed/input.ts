import { below, listOf } from "../random";

export const input: number[][] = listOf(1000, () => listOf(5 + below(30), () => below(1000)));
