export interface Profile {
  id: number;
  name: string;
  active: boolean;
  nickname?: string;
  role: "admin" | "editor" | "viewer";
  address: { street: string; city: string; position: { latitude: number; longitude: number } };
  settings: { theme: "dark" | "light"; fontSize: number; digest: { weekly: boolean; hour: number | null } };
}

export type Rows = { sku: string; quantity: number; price: number; note: string | null; tags: string[] }[];

export type Action =
  | { type: "click"; x: number; y: number }
  | { type: "key"; key: string; shift: boolean }
  | { type: "scroll"; delta: number }
  | { type: "resize"; size: { width: number; height: number } }
  | { type: "paste"; text: string }
  | { type: "focus"; target: string | null };
