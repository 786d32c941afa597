// What the server sends and takes, for the type check of the JSDoc annotations.

// Debian has no type definitions for Leaflet.
declare const L: any;

type LonLat = [number, number];
type Rule = 'longest' | 'efficient' | 'paper' | 'meeting';
type Mode = 'walk' | 'bike' | 'car' | 'transit';
type Hours = 'any' | 'prefer' | 'require';
type Opening = { homes: LonLat[]; modes: Mode[]; categories: string[]; max_envy: number; credit: string };
// A friend keeps their number, and with it their colour, when another is removed. Stops count from 1.
// Durations are seconds. Null, or an empty time, leaves the choice to gtp_plan.
type Friend = {
  number: number;
  home: LonLat;
  mode: Mode;
  home_by: string;
  first_stop: number | null;
  last_stop: number | null;
  weight: number | null;
  max_walk: number | null;
  wheelchair: boolean;
};
type Stop = { category: string; stay: number; begins: string };
// An empty day leaves the times off.
type Question = {
  friends: Friend[];
  stops: Stop[];
  day: string;
  start: string;
  within: number | null;
  hours: Hours;
  max_leg: number | null;
  parking: number | null;
  rule: Rule;
  max_envy: number;
};
type Shape = { type: string; coordinates: any[] };
type Street = { name: string; shape: Shape };
type Timetable = { first_day: string; last_day: string; usual_day: string };
// A walk has only a mode, times, a shape and streets.
type Step = {
  mode: 'walk' | 'ride';
  starts: string;
  ends: string;
  shape?: Shape;
  streets?: string[];
  line: string | null;
  headsign: string | null;
  terminus?: string;
  namesakes_passed?: number;
  every?: number;
  on_request?: boolean;
  stays_on?: boolean;
  is_last?: boolean;
  from: string | null;
  to: string | null;
  from_stop_id: string;
  to_stop_id: string;
  from_point?: LonLat;
  to_point?: LonLat;
};
type Message = { severity: string; text: string; advice: string };
type Place = { name: string; category: string; point: LonLat };
type Ride = { line: string; shape: object | null };
type Tradeoff = { envy: number; judged_envy: number; total_cost: number; feasible: boolean };
type Row = Place & Tradeoff & {
  trip: number;
  kind: 'to' | 'stop' | 'together' | 'fetch' | 'home' | 'no_trip';
  stop: number | null;
  member: number | null;
  cost: number;
  starts: string | null;
  ends: string | null;
  epsilon: number;
  member_costs: number[];
  tags: Record<string, string> | null;
  details: Partial<Timetable> & {
    open?: true | null;
    reason?: string;
    message?: string;
    hint?: string;
    counts?: { after: string; rows: number }[];
    missed_by?: number;
    last_ride?: string;
    off_road?: number;
    steps?: Step[];
  };
  shape: Shape | null;
  rides: Ride[];
  streets: string[];
  crossings: string[];
  parking?: number;
  missed_ride?: { from: string | null; to: string | null; leaves: string } | null;
};
type Trip = { stops: Row[]; legs: Row[] };
type ClockChange = { from: string; to: string };
type Remedy = {
  key: 'start' | 'begins' | 'home_by' | 'max_leg' | 'max_walk';
  seconds: number | null;
  is_partial?: boolean;
};
type Day = { is_holiday?: boolean; precedes_holiday?: boolean; missing_lines?: string[] };
type Answer = {
  rows: Row[];
  messages: Message[];
  stray_home?: number;
  remedy?: Remedy | null;
  clock_change?: ClockChange | null;
};
type Evening = Answer & Day & { question: Question };
type Town = {
  opening: Opening[];
  modes: Mode[];
  has_wheelchair: boolean;
  paths: { shape: Shape }[];
  tracks: { shape: Shape }[];
  roads: { shape: Shape }[];
  water: { shape: Shape }[];
  places: Place[];
  messages: Message[];
};
// What a row of controls needs of the page.
type Form = { question: Question; town: Town; changed: () => void };
