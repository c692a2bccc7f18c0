// What the WebAssembly modules offer (web/bindings), and what scripts/bundle.js builds in.

interface Outcome<T> {
  value: T;
  /** A message as JSON, in place of the value. */
  refusal?: string;
}

interface Engine {
  /** Gives the number of pieces. */
  open(scenario: string): Outcome<number>;
  briefing(piece: number): Outcome<Float64Array>;
  compute(piece: number, briefing: Float64Array): Outcome<Float64Array>;
  /** Gives the number of pieces merged so far. */
  accept(piece: number, result: Float64Array): Outcome<number>;
  result(): Outcome<string>;
  /** For compute/packet.js to read, before the next call. A very large result has none. */
  resultPacket(): Outcome<Float64Array | undefined>;
  /** Answers `App.wantedOrbits`. */
  orbits(request: string): Outcome<Float64Array>;
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Something on the canvas that the keyboard can reach. */
interface Stop {
  role: "field" | "button" | "slider" | "figure" | "region" | "pane";
  path: string;
  name: string;
  box: Box;
  clip: Box;
  pressed?: boolean;
  enabled?: boolean;
  text: string;
  placeholder: string;
  multiline?: boolean;
  /** What the equations mean, in LaTeX. */
  formula?: string;
  faulty: boolean;
  fault?: { line: number; column: number; length: number };
  /** Of a slider, or of the scrolling of a region. */
  value: number | null;
  min: number;
  max: number;
}

/** What a drawn frame asks of the page, in either view. */
interface Requests {
  stop?: boolean;
  switchTheme?: boolean;
  /** The examples in sight that lack one. */
  thumbnails?: string[];
  example?: string;
  /** That would show all of an embed. */
  height: number;
}

interface CanvasRequests extends Requests {
  stops: Stop[];
  cursor: string;
  hint: string;
  anotherFrame: boolean;
}

interface ControlDescription {
  formula: string;
  kind: "text" | "number" | "choice" | "label" | "button";
  path: string;
  label: string;
  /** Makes sense without the row. */
  name: string;
  text: string;
  placeholder: string;
  faulty: boolean;
  slider?: { value: number | null; min: number; max: number; step: number };
  choices: { value: string; label: string; on: boolean }[];
}

interface RowDescription {
  symbol: string;
  meaning: string;
  note: string;
  controls: ControlDescription[];
}

interface FigureDescription {
  name: string;
  title: string;
  sentence: string;
  pinned: boolean;
  logarithmic: boolean;
  moved: boolean;
  tabs: { value: string; label: string }[];
  legend: { path: string; label: string; on: boolean }[];
  frames: { moment: number; label: string; on: boolean }[];
}

interface PageDescription {
  title: string;
  canUndo: boolean;
  canRedo: boolean;
  stale: boolean;
  progress: number | null;
  warnings: string[];
  sentences: string[];
  sections: { title: string; rows: RowDescription[] }[];
  fault?: string;
  faultPath?: string;
  lesson: LessonDescription;
  figure?: FigureDescription;
}

interface LessonDescription {
  heading: string;
  paragraphs: string[];
  /** `example` is empty at an end of the course. */
  steps: { path: string; label: string; example: string }[];
}

interface TableDescription {
  caption: string;
  headings: string[];
  rows: string[][];
}

interface PaneDescription {
  stale: boolean;
  warnings: string[];
  /** Prose has LaTeX between dollar signs. */
  paragraphs: { kind: "heading" | "prose" | "formula"; text: string }[];
  tables: TableDescription[];
  latex: string;
}

interface ExampleDescription {
  name: string;
  /** Empty unless it opens a chapter. */
  chapter: string;
  /** With its number. */
  title: string;
  summary: string;
}

interface App {
  attach(canvasSelector: string, antialias: boolean): boolean;
  /** Gives CanvasRequests as JSON. */
  draw(
    width: number,
    height: number,
    pixelRatio: number,
    seconds: number,
    dark: boolean,
    coarsePointer: boolean,
  ): string;
  controls(): string;
  pointer(x: number, y: number, down: boolean, touch: boolean): void;
  wheel(pixels: number): void;
  pinch(factor: number): void;
  /** A key pressed on a stop, or `Blur` as the focus leaves it. */
  key(path: string, name: string): void;
  reveal(path: string): void;
  closeGallery(): void;
  setTextHeight(height: number): void;

  load(scenario: string): Outcome<boolean>;
  scenario(): string;
  /** With the figure on show, its scale, its legend and its zoom in `view`. */
  startAnew(): void;
  sharedScenario(): string;
  sharedView(): string;
  revision(): number;
  type(path: string, text: string): void;
  slide(path: string, value: number): void;
  /** A choice, or with an empty one the press of a button. */
  choose(path: string, choice: string): void;
  setMoment(time: number): void;
  endGesture(): void;
  takeDialog(): string;
  setEmbed(name: string): void;

  showResult(scenario: string, result: string, progress: number): void;
  /** Empty unless an orbit diagram is on show that could be finer. */
  wantedOrbits(): string;
  showOrbits(request: string, answer: Float64Array): void;
  showRefusal(message: string): void;
  showFault(key: string, name: string): void;
  showBusy(): void;
  showStopped(): void;
  addExample(name: string, chapter: string, scenario: string): void;
  setExampleResult(name: string, result: string): void;

  title(): string;
  status(): string;
  /** These three give a PageDescription, TableDescriptions and ExampleDescriptions, as JSON. */
  describe(): string;
  pane(name: string): string;
  examples(): string;
  /** Empty while there is no figure. */
  svg(width: number, height: number, titled: boolean, dark: boolean): string;
  csv(result: string, decimalComma: boolean): string;
  colours(dark: boolean): string;

  setLanguage(tag: string): void;
  language(): string;
  /** Their own names by code, as JSON. */
  languages(): string;
  /** `args` is a JSON object. */
  phrase(key: string, args: string): string;
  /** One of the core's messages, given as JSON, in the reader's language. */
  explain(message: string): string;
}

/** The function that the build wraps the page's script in. Its text is the script. */
declare function poplabScript(): void;

interface Window {
  /** The same for poplab-mathematics.js, once that is loaded. */
  poplabMathematics?: () => typeof import("./mathematics/typesetter.js");
}

interface Bindings {
  Engine: new () => Engine;
  /** In the page's module only. */
  App: new (regularFont: Uint8Array, strongFont: Uint8Array) => App;
}

declare module "poplab:glue" {
  export default function create(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
  }): Promise<Bindings>;
}

/** Gzipped, in base64. */
declare module "poplab:wasm" {
  const packed: string;
  export default packed;
}

/** The same in the xz format, in base64. */
declare module "poplab:wasm-xz" {
  const packed: string;
  export default packed;
}

/** In the xz format, in base64. */
declare module "poplab:fonts" {
  export const regular: string;
  export const strong: string;
}

/** Gzipped, in base64. */
declare module "poplab:math-font" {
  const packed: string;
  export default packed;
}

declare module "poplab:worker" {
  const source: string;
  export default source;
}

/** In the order of the course: `[name, chapter, scenario]` for each, as JSON, in xz, in base64. */
declare module "poplab:examples" {
  const packed: string;
  export default packed;
}

/** The text of index.html, with its early script. */
declare module "poplab:page" {
  const text: string;
  export default text;
}

declare module "*.css" {
  const text: string;
  export default text;
}
