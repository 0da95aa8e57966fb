// The dialect's reference, as `snobol doc` has it.
import { type Entry, explain } from "../engine/requests.ts";
import type { Bench, Pane } from "./bench.ts";
import { button, element, find, reasonOf } from "./dom.ts";

const mostEntries = 12;

export function describeEntry({ heading, forms, text, example, output }: Entry, withExample: boolean): HTMLElement {
  const words = text.split("`").map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
  const entry = element("article", "entry", element("h3", "", heading));
  if (forms.length > 0) entry.append(element("pre", "forms", forms.join("\n")));
  entry.append(element("p", "", ...words));
  if (withExample && example) entry.append(element("pre", "sample", example));
  if (withExample && output) entry.append(element("p", "faint", "prints"), element("pre", "sample", output));
  return entry;
}

export class ReferencePane implements Pane {
  private readonly words = find<HTMLInputElement>("words");
  private shown = "";
  private isShown = false;

  constructor(private readonly bench: Bench) {
    this.words.addEventListener("input", () => this.change());
  }

  enter(): void {
    this.isShown = true;
    this.change();
  }

  leave(): void {
    this.isShown = false;
  }

  async change(): Promise<void> {
    const program = this.bench.program();
    const words = this.words.value.trim();
    const wanted = `${program.dialect} ${words}`;
    if (!this.isShown || wanted === this.shown) return;
    this.shown = wanted;
    try {
      const { entries, titles } = await explain(this.bench.helper, program, words, false);
      if (wanted !== this.shown) return;
      find("entries").replaceChildren(
        ...(words && entries.length === 0 ? [element("p", "faint", "The reference has nothing of that name.")] : []),
        ...entries.slice(0, mostEntries).map((entry) => describeEntry(entry, true)),
        ...[...titles].map(([section, names]) => this.describeSection(section, names)),
      );
    } catch (error) {
      find("entries").replaceChildren(element("p", "", `The reference can't be shown: ${reasonOf(error)}.`));
    }
  }

  private describeSection(section: string, names: string[]): HTMLElement {
    const lookUp = (name: string) => {
      this.words.value = name;
      this.words.focus();
      this.change();
    };
    const links = names.map((name) => button(name, () => lookUp(name), "quiet"));
    return element("section", "index", element("h3", "", section), ...links);
  }
}
