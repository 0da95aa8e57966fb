// Runs the program under a watcher, and lets the user pick one of its matches to step through.
import { toText } from "../engine/messages.ts";
import { type Step, type Watch, watch } from "../engine/requests.ts";
import type { Bench, Pane } from "./bench.ts";
import { counted, find } from "./dom.ts";
import { isFinished, MatchPlayer } from "./match_player.ts";
import { isRetreat } from "./match_scenes.ts";
import { describeEnding } from "./output_pane.ts";

const shortened = (text: string, most: number) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const retreatsIn = (steps: Step[]) => steps.filter(isRetreat).length;

function describeMatch(steps: Step[], index: number): string {
  const subject = shortened(toText(steps[0]?.shown ?? new Uint8Array()).trimEnd(), 24);
  const ending = !isFinished(steps) ? "goes on" : steps.at(-1)?.kind === "succeeded" ? "succeeds" : "fails";
  return `${index + 1}. '${subject}' ${ending}, ${counted(retreatsIn(steps), "retreat")}`;
}

export class MatchPane implements Pane {
  private readonly statement = find<HTMLSelectElement>("statement");
  private readonly occasion = find<HTMLSelectElement>("occasion");
  private readonly player = new MatchPlayer();
  private lines: Watch["lines"] | undefined; // None until the present program has been watched.
  private changes = 0;
  private isShown = false;

  constructor(private readonly bench: Bench) {
    this.statement.addEventListener("change", () => this.pickLine(Number(this.statement.value)));
    this.occasion.addEventListener("change", () => this.pickMatch());
    find("watch").addEventListener("click", () => this.run());
  }

  enter(): void {
    this.isShown = true;
    if (this.lines) this.markLines();
    else this.run();
  }

  leave(): void {
    this.isShown = false;
    this.player.pause();
    this.bench.editor.markLines([]);
  }

  change(isNew: boolean): void {
    this.changes += 1;
    this.lines = undefined;
    this.showInstead(isNew ? "Run the program to watch its matches." : "The program has changed.");
    if (this.isShown) this.bench.editor.markLines([]);
  }

  moveTo(line: number): void {
    if (this.lines?.has(line) && line !== Number(this.statement.value)) this.pickLine(line);
  }

  run(): void {
    this.bench.perform(async () => {
      const changes = this.changes;
      const { lines, ...ending } = await watch(this.bench.runner, this.bench.program());
      if (changes !== this.changes) return "The program changed while it ran";
      this.bench.showProblems("run", ending.errors);
      const total = [...lines.values()].reduce((sum, { count }) => sum + count, 0);
      this.show(new Map([...lines].filter(([, { matches }]) => matches.length > 0)), ending.status);
      const words = `Watched ${counted(total, "match", "matches")}`;
      return ending.status === 0 ? words : `${words}. ${describeEnding(ending)}`;
    });
  }

  private showInstead(words: string): void {
    this.player.pause();
    find("no-match-words").textContent = words;
    find("no-match").hidden = false;
    find("watching").hidden = true;
  }

  private show(lines: Watch["lines"], status: number): void {
    this.lines = lines;
    if (lines.size === 0) {
      const hint = "A statement matches when a pattern follows its subject.";
      this.showInstead(status === 0 ? `This run made no match. ${hint}` : "An error came before the first match.");
      return;
    }
    const wasWatching = find("no-match").contains(document.activeElement);
    find("no-match").hidden = true;
    find("watching").hidden = false;
    if (wasWatching) find("step-on").focus();
    const numbers = [...lines.keys()].sort((one, other) => one - other);
    const text = (line: number) => shortened(this.bench.editor.line(line).trim().replace(/\s+/g, " "), 60);
    this.statement.replaceChildren(...numbers.map((line) => new Option(`${line}: ${text(line)}`, String(line))));
    // The statement at the cursor, or else the one whose first match has most to show.
    const interest = (line: number) =>
      line === this.bench.editor.cursorLine ? Number.POSITIVE_INFINITY : retreatsIn(lines.get(line)?.matches[0] ?? []);
    this.pickLine(numbers.reduce((best, line) => (interest(line) > interest(best) ? line : best)));
  }

  private pickLine(line: number): void {
    const { matches = [], count = 0 } = this.lines?.get(line) ?? {};
    this.statement.value = String(line);
    this.occasion.replaceChildren(...matches.map((steps, index) => new Option(describeMatch(steps, index))));
    if (count > matches.length) {
      const others = new Option(`and ${counted(count - matches.length, "more", "more")}, not kept`);
      others.disabled = true;
      this.occasion.append(others);
    }
    this.markLines();
    this.bench.editor.reveal(line);
    this.pickMatch();
  }

  private pickMatch(): void {
    const steps = this.lines?.get(Number(this.statement.value))?.matches[this.occasion.selectedIndex] ?? [];
    const { utf8, settings } = this.bench.program();
    this.player.load(steps, utf8 || settings.includes("characters=utf8"));
  }

  private markLines(): void {
    const offered = [...(this.lines?.keys() ?? [])];
    if (this.isShown && offered.length > 0) this.bench.editor.markLines([Number(this.statement.value)], offered);
  }
}
