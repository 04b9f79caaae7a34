// What the page is told to show. app/web/views.h and frames.h make it.

export type Colour = 'red' | 'green';
export type Trial = 'chances' | 'skip';

/** Its sites are bytes of the view's message, from `offset` on, by rows from the bottom. */
export interface Lattice {
  width: number;
  height: number;
  offset: number;
}

export interface NucleusLabel {
  colour: Colour;
  x: number;
  y: number;
  dimers: number;
  text: string;
}

export interface Moment {
  time: number;
  clock: string;
}

export interface RunFrame extends Moment {
  kind: 'run';
  lattice: Lattice;
  labels: NucleusLabel[];
  key: { swatch: string; text: string }[];
  largest: [red: number, green: number];
  coverage: [red: number, green: number];
  endTime: number;
  edits: number[];
  /** Where a link leads, while the run is on its way there. */
  goal?: Moment;
}

export interface BoxesFrame extends Moment {
  kind: 'boxes';
  groups: { label: string; boxes: { index: number; lattice: Lattice; winner?: Colour }[] }[];
}

export type Frame = RunFrame | BoxesFrame;

export interface Lesson {
  title: string;
  heading: string;
  task: string;
  /** These three are places in the playlist. */
  place?: number;
  previous?: number;
  next?: number;
  introduction: string;
  stage: 'asking' | 'playing' | 'ended';
  /** The first line is its heading. */
  card: string[];
  answers: string[];
  toNotice: string[];
  toTry: { text: string; isLink: boolean }[];
  isExploration: boolean;
  isChanged: boolean;
}

export interface Slider {
  low: number;
  high: number;
  decimals: number;
  value: number;
  /** Where each crystal becomes stable. */
  marks: { colour: Colour; value: number }[];
}

export interface Control {
  key: string;
  label: string;
  help: string;
  text: string;
  acts: boolean;
  choices: string[];
  slider?: Slider;
}

export interface Controls {
  main: Control[];
  stability: string;
  sections: { title: string; isOpen: boolean; controls: Control[] }[];
}

export interface ShareBar {
  text: string;
  share?: number;
  interval?: [low: number, high: number];
}

export interface Odds {
  isShown: boolean;
  /** A BoxLayout of core. */
  layout: number;
  hasPinned: boolean;
  compared: { label: string; isPinned: boolean; bar: ShareBar; rates: string }[];
  reasons: string;
  /** One for each group of boxes. */
  scores: { predicted?: ShareBar; counted?: ShareBar; words: string }[];
}

export interface Curve {
  colour: Colour;
  role: 'current' | 'preview' | 'pinned' | 'faint';
  points: [x: number, y: number, error: number][];
}

export interface Marker {
  kind: 'top' | 'ball' | 'tag' | 'edit';
  colour?: Colour;
  x: number;
  y: number;
  label: string;
}

export interface Chart {
  /** A rate's y is its power of ten. */
  key: 'growth' | 'coverage' | 'free-energy' | 'rate';
  curves: Curve[];
  markers: Marker[];
  note: string;
  whenEmpty: string;
  isPreview?: boolean;
  /** From 0 to 1, while it is sampled. */
  progress?: number;
}

export interface Tools {
  isPlaying: boolean;
  speed: string;
  speedStep: number;
  speedSteps: number;
  canPlant: boolean;
  canSkip: boolean;
  toUndo: string;
  showsAll: boolean;
  trial: Trial | '';
  trialAnswer: string;
  setUp: string;
}

export interface Panels {
  lesson: Lesson;
  controls: Controls;
  odds: Odds;
  charts: Chart[];
  tools: Tools;
}
