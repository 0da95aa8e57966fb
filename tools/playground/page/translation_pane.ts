// The translation beside the source, with their statements linked and their runs compared.
import { sameBytes, toText } from "../engine/messages.ts";
import { type Run, type Runnable, run, type Translation, translate } from "../engine/requests.ts";
import type { Bench, Pane } from "./bench.ts";
import { download, element, find, reasonOf } from "./dom.ts";
import { Editor } from "./editor.ts";
import { describeEnding, Transcript } from "./output_pane.ts";
import { describeProblem } from "./problems.ts";
import { type Dialect, dialectNames, dialects, fileNameOf, type Program } from "./program.ts";

/** In words; nothing if the runs agree. As with `translate --verify`, the wording of errors is not compared. */
function firstDifference(original: Run, copy: Run): string | undefined {
  if (!sameBytes(original.output, copy.output)) {
    const place = original.output.findIndex((byte, index) => byte !== copy.output[index]);
    const shared = toText(place < 0 ? original.output : original.output.subarray(0, place));
    return `The outputs differ at line ${shared.split("\n").length}.`;
  }
  if (original.status !== copy.status) return `The exit status differs: ${original.status} and ${copy.status}.`;
  for (const name of new Set([...original.files.keys(), ...copy.files.keys()])) {
    const [one, other] = [original.files.get(name), copy.files.get(name)];
    if (!one || !other || !sameBytes(one, other)) return `The file ${name} differs.`;
  }
  return undefined;
}

function verdictOn(original: Run, copy: Run): { words: string; agree: boolean } {
  const cut = [original, copy].map(describeEnding).find((ending) => ending.includes("playground's limit"));
  const difference = cut ? `Not compared. ${cut}.` : firstDifference(original, copy);
  return { words: difference ?? "The output, files and exit status are the same.", agree: difference === undefined };
}

export class TranslationPane implements Pane {
  private readonly target = find<HTMLSelectElement>("target");
  private readonly idiomatic = find<HTMLInputElement>("idiomatic");
  private readonly editor = new Editor(find("translation"), {
    label: "Translation",
    isReadOnly: true,
    onMove: (line) => this.link(this.translation?.origins[line - 1] ?? 0, this.bench.editor),
  });
  private translation: Translation | undefined;
  private isShown = false;
  private changes = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly bench: Bench) {
    for (const control of [this.target, this.idiomatic]) control.addEventListener("change", () => this.change(true));
    find("save-translation").addEventListener("click", () => {
      const copy = this.copyOf(bench.program(), this.translation?.text ?? "");
      download(fileNameOf({ ...copy, name: `${copy.name}-${copy.dialect}` }), copy.source);
    });
    find("run-both").addEventListener("click", () => this.run());
  }

  enter(): void {
    this.isShown = true;
    this.change(true);
  }

  leave(): void {
    this.isShown = false;
    this.change(true);
    this.bench.editor.markLines([]);
  }

  change(isNew: boolean): void {
    this.changes += 1;
    clearTimeout(this.timer);
    find("comparison").hidden = true;
    this.bench.showProblems("translation", []);
    if (this.isShown) this.timer = setTimeout(() => this.refresh(), isNew ? 0 : 400);
  }

  moveTo(line: number): void {
    let first = line;
    while (this.translation?.continuations.includes(first)) first -= 1;
    this.link(first, this.editor);
  }

  run(): void {
    this.bench.perform(async () => {
      clearTimeout(this.timer);
      const changes = this.changes;
      const program = this.bench.program();
      const text = (await this.refresh())?.text;
      if (text === undefined) return "There is no translation to run";
      const verdict = find("verdict");
      verdict.className = "verdict";
      verdict.textContent = "Not compared yet.";
      const [first, second] = [new Transcript(find("original-output")), new Transcript(find("translation-output"))];
      const copy = this.copyOf(program, text);
      find("comparison").hidden = false;
      const runs = [run(this.bench.runner, program, first.add), run(this.bench.runner, copy, second.add)] as const;
      const { words, agree } = verdictOn(...(await Promise.all(runs)));
      if (changes !== this.changes) return "The program changed while it ran";
      verdict.classList.add(agree ? "good" : "bad");
      verdict.textContent = words;
      verdict.scrollIntoView({ block: "nearest" });
      return agree ? "Both did the same" : words;
    });
  }

  private copyOf(program: Program, source: Runnable["source"]): Runnable {
    return { ...program, dialect: this.target.value as Dialect, source, settings: "" };
  }

  private async refresh(): Promise<Translation | undefined> {
    const changes = this.changes;
    const program = this.bench.program();
    this.offerTargets(program.dialect);
    try {
      const translation = await translate(this.bench.helper, program, this.target.value, this.idiomatic.checked);
      if (changes === this.changes) this.show(translation, program.dialect);
      return changes === this.changes ? translation : undefined;
    } catch (error) {
      if (changes === this.changes) this.showRefusal([element("li", "problem error", reasonOf(error))]);
      return undefined;
    }
  }

  private offerTargets(from: Dialect): void {
    const others = dialectNames.filter((name) => name !== from);
    if (others.join() === Array.from(this.target.options, ({ value }) => value).join()) return;
    const chosen = this.target.value;
    this.target.replaceChildren(
      ...others.map((name) => new Option(dialects[name].title, name, false, name === chosen)),
    );
  }

  private show(translation: Translation, from: Dialect): void {
    const to = this.target.value as Dialect;
    const { text, diagnostics, origins } = translation;
    this.bench.showProblems("translation", diagnostics);
    this.showPolicies(translation, from, to);
    if (text === undefined) {
      const errors = diagnostics.filter(({ severity }) => severity === "error").slice(0, 20);
      this.showRefusal(errors.map((one) => describeProblem(one, (place) => this.bench.editor.goTo(place))));
      return;
    }
    this.setTranslation(translation);
    this.editor.load(toText(text), to);
    const placed = diagnostics.filter(({ line }) => line > 0);
    this.editor.showDiagnostics(placed.map((one) => ({ ...one, line: origins.indexOf(one.line) + 1, column: 0 })));
    this.showNotes([
      ...translation.assumptions.map((words) => `It assumes that ${words}.`),
      ...translation.dropped.map((words) => `It drops ${words}.`),
    ]);
    const { cursorLine } = this.bench.editor;
    const isLinked = origins.includes(cursorLine) || translation.continuations.includes(cursorLine);
    this.moveTo(isLinked ? cursorLine : (origins.find((line) => line > cursorLine) ?? 0));
  }

  private showRefusal(reasons: HTMLElement[]): void {
    this.setTranslation(undefined);
    find("refusal-reasons").replaceChildren(...reasons);
    this.showNotes([]);
    this.bench.editor.markLines([]);
  }

  private setTranslation(translation: Translation | undefined): void {
    this.translation = translation;
    find("translation").hidden = !translation;
    find("refusal").hidden = !!translation;
    for (const id of ["save-translation", "run-both"]) find<HTMLButtonElement>(id).disabled = !translation;
  }

  private showNotes(notes: string[]): void {
    find("notes").hidden = notes.length === 0;
    find("notes-title").textContent = `What the translation takes for granted (${notes.length})`;
    find("notes-list").replaceChildren(...notes.map((note) => element("li", "", note)));
  }

  private showPolicies({ policies }: Translation, from: Dialect, to: Dialect): void {
    const rows = [...policies]
      .map(([key, { source, target, meaning }]) => [key, source || "–", target || "–", meaning])
      .filter(([, one, other]) => one !== other);
    const row = (tag: "th" | "td", cells: string[]) =>
      element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
    find("policies-title").textContent = `Policies in which the two differ (${rows.length})`;
    find("policies-table").replaceChildren(
      element("thead", "", row("th", ["policy", dialects[from].title, dialects[to].title, "meaning"])),
      element("tbody", "", ...rows.map((cells) => row("td", cells))),
    );
  }

  /** Marks the source's statement that starts at `first`, and what it has become. */
  private link(first: number, follower: Editor): void {
    if (!this.translation) return;
    const { origins, continuations } = this.translation;
    const copies = first === 0 ? [] : origins.flatMap((origin, index) => (origin === first ? [index + 1] : []));
    const sources = copies.length === 0 ? [] : [first];
    while (sources.length > 0 && continuations.includes(first + sources.length)) sources.push(first + sources.length);
    this.bench.editor.markLines(sources);
    this.editor.markLines(copies);
    if (copies[0] !== undefined) follower.reveal(follower === this.editor ? copies[0] : first);
  }
}
