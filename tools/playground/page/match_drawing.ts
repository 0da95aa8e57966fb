// Draws a scene of a match: large on the stage, and small as a row of the trail.
import { toText } from "../engine/messages.ts";
import type { Capture, Step } from "../engine/requests.ts";
import { element } from "./dom.ts";
import { type Cell, cellsOf, moodOf, type Piece, type Scene } from "./match_scenes.ts";

const cellsInRow = 26;

/** The number of cells before a place in the subject. */
function columnOf(cells: Cell[], place: number): number {
  const column = cells.findIndex((cell) => cell.from >= place);
  return column < 0 ? cells.length : column;
}

function stateOf(cell: Cell, { step, released }: Scene): string {
  if (released.some((piece) => piece.from <= cell.from && cell.from < piece.to)) return "released";
  if (step.kind === "failed" || step.kind === "gave_up") return "ahead";
  if (cell.from < step.start) return "passed";
  return cell.from < step.cursor ? "held" : "ahead";
}

function spanning(made: HTMLElement, from: number, to: number): HTMLElement {
  made.style.gridColumn = `${from + 2} / ${to + 2}`; // The first column is a margin.
  return made;
}

export function drawSubject(scene: Scene, utf8: boolean): HTMLElement {
  const { step, cursorBefore } = scene;
  const cells = cellsOf(step, utf8);
  const column = (place: number) => columnOf(cells, place);
  const cursor = column(step.cursor);
  const drawPieces = (pieces: Piece[], state: string) =>
    pieces
      .filter(({ from, to }) => column(from) < column(to))
      .map(({ from, to, part }) => {
        const piece = spanning(element("span", `piece ${state}`, part), column(from), column(to));
        piece.title = part;
        return piece;
      });
  const drawCell = (cell: Cell, index: number) => {
    const isRefused = index === cursor && (step.kind === "mismatched" || step.kind === "too_short");
    const state = `${isRefused ? "refused" : stateOf(cell, scene)}${/^[0-9A-F]{2}$/.test(cell.text) ? " byte" : ""}`;
    return spanning(element("span", `cell ${state}`, cell.text), index, index + 1);
  };
  const subject = element(
    "div",
    "subject",
    ...(step.shownFrom > 0 ? [spanning(element("span", "more", "…"), -1, 0)] : []),
    ...cells.map(drawCell),
    spanning(
      element("span", "more", step.shownFrom + step.shown.length < step.size ? "…" : ""),
      cells.length,
      cells.length + 1,
    ),
    ...drawPieces(scene.held, "held"),
    ...drawPieces(scene.released, "released"),
    spanning(element("span", "cursor"), cursor, cursor + 1),
  );
  if (column(cursorBefore) > cursor && step.kind !== "failed") {
    subject.append(spanning(element("span", "retreat"), cursor, column(cursorBefore)));
  }
  subject.style.setProperty("--cells", String(Math.max(cells.length, 1)));
  subject.setAttribute("role", "img");
  const text = (from: number, to?: number) => toText(step.shown.subarray(from, to));
  const offset = step.cursor - step.shownFrom;
  subject.ariaLabel = `Before the cursor: ${text(0, offset) || "nothing"}. After it: ${text(offset) || "nothing"}.`;
  return subject;
}

function drawPattern(step: Step, mood: string, className: string): HTMLElement {
  const { pattern, partFrom, partTo } = step;
  const text = (from: number, to?: number) => toText(pattern.subarray(from, to));
  const present = partFrom < partTo ? [element("mark", mood, text(partFrom, partTo))] : [];
  return element("div", className, text(0, partFrom), ...present, text(partTo));
}

export function drawPatterns({ step, outer }: Scene): HTMLElement[] {
  const present = drawPattern(step, moodOf(step), outer === step ? "pattern" : "pattern inner");
  return outer === step ? [present] : [drawPattern(outer, "plain", "pattern"), present];
}

/** An unseen copy of the longest patterns of a match, which keeps the controls below from moving between steps. */
export function drawRoomForPatterns(scenes: Scene[]): HTMLElement {
  const patternsOf = ({ step, outer }: Scene) => (outer === step ? [step.pattern] : [outer.pattern, step.pattern]);
  const size = (patterns: Uint8Array[]) => patterns.reduce((sum, { length }) => sum + length, 0);
  const longest = scenes.map(patternsOf).reduce((best, one) => (size(one) > size(best) ? one : best), []);
  const lines = longest.map((text, index) => element("div", index === 0 ? "pattern" : "pattern inner", toText(text)));
  return element("div", "room", ...lines);
}

export function drawCaptures({ step, assigned }: Scene): HTMLElement[] {
  const chip = ({ name, value }: Capture, verb: string, state: string) =>
    element("span", `capture ${state}`, element("b", "", name), ` ${verb} ${value}`);
  const isAssigned = (capture: Capture) =>
    assigned.some(({ name, value }) => name === capture.name && value === capture.value);
  const waiting = step.kind === "succeeded" ? [] : step.captures.filter((capture) => !isAssigned(capture));
  const chips = [
    ...assigned.map((capture) => chip(capture, "=", "assigned")),
    ...waiting.slice(-20).map((capture) => chip(capture, "will be", "waiting")),
  ];
  return chips.length > 0 ? chips : [element("span", "faint", "none")];
}

const signs = { forward: "→", failure: "✕", back: "↩", restart: "↦", success: "✓", plain: "·" };

/** The sign says what the colour does, for those who can't tell the colours apart. */
export function drawWords(step: Step): HTMLElement {
  const sign = element("span", "sign", signs[moodOf(step)]);
  sign.ariaHidden = "true";
  return element("span", `words ${moodOf(step)}`, sign, step.words);
}

export function drawRow(scene: Scene, number: number, utf8: boolean): HTMLElement {
  const all = cellsOf(scene.step, utf8);
  const cursor = columnOf(all, scene.step.cursor);
  const first = Math.max(0, Math.min(all.length - cellsInRow, (Math.floor(cursor / 10) - 1) * 10));
  const strip = element("span", "strip");
  const extend = (state: string, text: string) => {
    if (strip.lastElementChild?.className !== state) strip.append(element("span", state));
    strip.lastElementChild?.append(text);
  };
  for (const [index, cell] of all.slice(first, first + cellsInRow).entries()) {
    if (first + index === cursor) extend("caret", "");
    extend(stateOf(cell, scene), cell.to - cell.from === 1 && cell.text.length > 1 ? "·" : cell.text);
  }
  if (cursor === all.length) extend("caret", "");
  strip.ariaHidden = "true";
  const row = element(
    "li",
    moodOf(scene.step),
    element("span", "number", String(number)),
    strip,
    drawWords(scene.step),
  );
  row.style.setProperty("--nesting", String(Math.min(scene.step.nesting, 6)));
  return row;
}
