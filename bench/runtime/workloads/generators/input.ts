import { below, listOf } from "../random";

export const input: number[] = listOf(8000, () => below(1000));
