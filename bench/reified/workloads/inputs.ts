// The values to check. They come from JSON.parse, as data from outside does, and one in ten has a fault somewhere.
import { below, listOf } from "../../runtime/workloads/random";
import type { Action, Profile, Rows } from "./types";

const pick = <T>(...options: T[]): T => options[below(options.length)];
const word = () => below(1e6).toString(36);

const profile = (id: number): Profile => ({
  id,
  name: word(),
  active: pick(true, false),
  nickname: pick(word(), undefined),
  role: pick("admin", "editor", "viewer"),
  address: { street: word(), city: word(), position: { latitude: below(900) / 7, longitude: below(900) / 7 } },
  settings: {
    theme: pick("dark", "light"),
    fontSize: below(20),
    digest: { weekly: true, hour: pick(below(24), null) },
  },
});

const rows = (): Rows =>
  listOf(50, () => ({
    sku: word(),
    quantity: below(9),
    price: below(9999) / 100,
    note: pick(word(), null),
    tags: listOf(below(4), word),
  }));

const action = (): Action =>
  pick<Action>(
    { type: "click", x: below(999), y: below(999) },
    { type: "key", key: word(), shift: pick(true, false) },
    { type: "scroll", delta: below(99) },
    { type: "resize", size: { width: below(999), height: below(999) } },
    { type: "paste", text: word() },
    { type: "focus", target: pick(word(), null) },
  );

/** Gives one leaf a value of the wrong kind. */
function spoil(value: unknown): unknown {
  const keys = typeof value === "object" && value !== null ? Object.keys(value) : [];
  if (keys.length === 0) return typeof value === "boolean" ? 0 : true;
  const key = pick(...keys);
  return Object.assign(value!, { [key]: spoil((value as Record<string, unknown>)[key]) });
}

function inputOf(length: number, make: (index: number) => unknown) {
  const fits = listOf(length, (index) => index % 10 !== 9);
  const values = fits.map((isSound, index) => (isSound ? make(index) : spoil(make(index))));
  return { values: JSON.parse(JSON.stringify(values)) as unknown[], fits };
}

export const nested = inputOf(2000, profile);
export const records = inputOf(100, rows);
export const union = inputOf(5000, action);

/** Only the values that fit. */
export function soundOf({ values, fits }: ReturnType<typeof inputOf>) {
  return { values: values.filter((_, index) => fits[index]), fits: fits.filter(Boolean) };
}
