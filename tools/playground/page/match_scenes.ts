// From the matcher's steps to what a picture of each needs: which part holds which text, and what has just been let go.
import { toText } from "../engine/messages.ts";
import type { Capture, Step } from "../engine/requests.ts";

/** Text that one part of the pattern has matched. */
export interface Piece {
  from: number;
  to: number;
  part: string;
}

export interface Scene {
  step: Step;
  held: Piece[]; // On the present path, from left to right.
  released: Piece[]; // Held until this step.
  cursorBefore: number;
  entries: Step[]; // Those on the present path at which the statement's own pattern has entered another.
  outer: Step; // This step if it is in the statement's own pattern, and otherwise the entry that it is inside.
  assigned: Capture[];
}

export type Mood = "forward" | "failure" | "back" | "restart" | "success" | "plain";

const moods: Partial<Record<Step["kind"], Mood>> = {
  matched: "forward",
  mismatched: "failure",
  too_short: "failure",
  gave_up: "failure",
  failed: "failure",
  alternative: "back",
  pass: "back",
  retry: "back",
  start: "restart",
  succeeded: "success",
};

export const moodOf = (step: Step): Mood => moods[step.kind] ?? "plain";
export const isRetreat = (step: Step): boolean => moodOf(step) === "back";
export const partOf = (step: Step): string => toText(step.pattern.subarray(step.partFrom, step.partTo));

/** The place up to which the text stays matched. A part that matches again gives all of its text anew. */
function keptUpTo(step: Step): number {
  if (step.kind === "start" || step.kind === "failed") return -1;
  if (step.kind === "matched") return step.cursor - step.length;
  return isRetreat(step) ? step.cursor : Number.POSITIVE_INFINITY;
}

function sceneAfter(before: Scene, step: Step, ownPattern: Step["pattern"]): Scene {
  const kept = keptUpTo(step);
  const held = before.held.filter((piece) => piece.to <= kept);
  const released = step.kind === "matched" ? [] : before.held.slice(held.length);
  if (step.kind === "matched" && step.length > 0) held.push({ from: kept, to: step.cursor, part: partOf(step) });
  const others = before.assigned.filter(({ name }) => name !== step.assignment.name);
  const isOwn = step.pattern === ownPattern;
  const isUndone = (entry: Step) =>
    entry.cursor > kept || (isOwn && isRetreat(step) && entry.partFrom >= step.partFrom);
  const entries = before.entries.filter((entry) => !isUndone(entry));
  if (isOwn && step.kind === "enter") entries.push(step);
  return {
    step,
    held,
    entries,
    released,
    cursorBefore: before.step.cursor,
    outer: isOwn ? step : (entries.at(-1) ?? before.outer),
    assigned: step.kind === "assigned" ? [...others, step.assignment] : before.assigned,
  };
}

/** A match inside a function that the pattern calls has a path of its own. */
export function scenesOf(steps: Step[]): Scene[] {
  const underWay: { scene: Scene; pattern: Step["pattern"] }[] = [];
  return steps.map((step) => {
    let match = underWay[step.nesting];
    if (step.kind === "begin" || !match) {
      const scene = { step, held: [], released: [], entries: [], cursorBefore: step.cursor, outer: step, assigned: [] };
      match = { scene, pattern: step.pattern };
      underWay[step.nesting] = match;
    } else {
      match.scene = sceneAfter(match.scene, step, match.pattern);
    }
    return match.scene;
  });
}

export interface Cell {
  from: number;
  to: number;
  text: string;
}

const visible = (text: string, code: number) => (code === 32 ? "␣" : code < 32 || code === 127 ? "·" : text);

/** The subject's characters as the matcher counts them. Without UTF-8, a byte outside ASCII is shown in hexadecimal. */
export function cellsOf({ shown, shownFrom }: Step, utf8: boolean): Cell[] {
  const cells: Cell[] = [];
  for (let place = 0; place < shown.length; ) {
    const code = shown[place] ?? 0;
    const width = !utf8 || code < 0xc2 ? 1 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    const text = toText(shown.subarray(place, place + width));
    const isWhole = [...text].length === 1 && (code < 128 || (width > 1 && (text !== "\uFFFD" || code === 0xef)));
    const end = place + (isWhole ? width : 1);
    const hexadecimal = code.toString(16).toUpperCase();
    cells.push({ from: shownFrom + place, to: shownFrom + end, text: isWhole ? visible(text, code) : hexadecimal });
    place = end;
  }
  return cells;
}
