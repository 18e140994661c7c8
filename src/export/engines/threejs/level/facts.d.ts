/** What level.json holds. Lengths are metres, colours are linear, and a list of points is x, y, z, x, y, z and so on. */
export interface Facts {
  name: string;
  /** Of samples. */
  columns: number;
  rows: number;
  cell: number;
  /** East and south of the middle of the model that it was exported from. */
  centre: [number, number];
  /** No ground lies outside these heights. */
  low: number;
  high: number;
  sea_level: number;
  /** The bearing is degrees clockwise from north. */
  start: { place: number[]; bearing: number };
  look: Record<
    "sun" | "sunlight" | "zenith" | "horizon" | "glow" | "clouds" | "cloud_shift" | "grain_shift",
    number[]
  > &
    Record<"exposure" | "haze" | "bedding" | "drift" | "tropical" | "murk", number>;
  materials: { name: string; colour: number[]; metres: number }[];
  /** Its lengths are shares of a prop's height. */
  kinds: { name: string; half_width: number; solid_radius: number; is_stone: boolean }[];
  sites: { name: string; place: number[] }[];
  roads: { name: string; width: number; points: number[] }[];
  bridges: { width: number; points: number[] }[];
  rivers: { name: string; points: number[] }[];
  /** The first prop of each square block, row by row from the north-west, and then the number of props. */
  blocks: { metres: number; columns: number; rows: number; starts: number[] };
}
