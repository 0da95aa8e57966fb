// Keeps the user's work. The draft is in localStorage, and only the user's own act replaces it. While the page shows
// something else, such as a link's program, edits go to this tab's sessionStorage, so a reload loses nothing either.
import { button, closeNotice, reasonOf, showNotice } from "./dom.ts";
import { readFragment } from "./link.ts";
import { type Program, readProgram, sameProgram, writeProgram } from "./program.ts";

const draftKey = "snobol.draft";
const previousKey = "snobol.previous"; // What was last replaced.
const visitKey = () => `snobol.visit${location.hash}`;

function read(storage: () => Storage, key: string): string | null {
  try {
    return storage().getItem(key);
  } catch {
    return null; // The first write will say that there is no storage.
  }
}

function write(storage: () => Storage, key: string, text: string): boolean {
  try {
    storage().setItem(key, text);
    return true;
  } catch {
    showNotice("storage", "This browser won't keep your program across a reload. Save it as a file.");
    return false;
  }
}

function readIfPossible(text: string | null): Program | undefined {
  try {
    return text === null ? undefined : readProgram(text);
  } catch {
    return undefined;
  }
}

const lasting = () => localStorage;
const thisTab = () => sessionStorage;

export interface Desk {
  program(): Program;
  show(program: Program): void;
  isExample(program: Program): boolean;
}

export class Draft {
  private isAside = true; // What is shown is not the draft, as at first.

  constructor(
    private readonly desk: Desk,
    private readonly welcome: Program,
  ) {
    addEventListener("hashchange", () => this.open());
    addEventListener("storage", ({ key }) => key === draftKey && this.yieldToOtherTab());
  }

  /** Shows the link's program, or else the draft. True if there is neither, and the welcome is shown. */
  async open(): Promise<boolean> {
    for (const topic of ["aside", "link", "replaced"]) closeNotice(topic);
    const fragment = location.hash;
    if (fragment.length > 1) {
      try {
        const shared = await readFragment(fragment.slice(1));
        if (fragment !== location.hash) return false;
        this.showAside(shared, "This program came from a link. Your own draft is as you left it.");
        return false;
      } catch (error) {
        showNotice("link", `This link can't be opened: ${reasonOf(error)}. Your draft is as you left it.`);
        history.replaceState(null, "", location.pathname + location.search);
      }
    }
    return this.openDraft() && fragment.length <= 1;
  }

  save(): void {
    const text = writeProgram(this.desk.program());
    if (this.isAside) write(thisTab, visitKey(), text);
    else write(lasting, draftKey, text);
  }

  /** Shows another program, and offers the way back to any that was the user's own. */
  replace(program: Program): void {
    const before = this.desk.program();
    const isOwn = before.source.trim() !== "" && !this.desk.isExample(before) && !sameProgram(before, program);
    this.desk.show(program);
    this.save();
    if (!isOwn) return;
    if (!this.isAside) write(lasting, previousKey, writeProgram(before));
    showNotice("replaced", "Your program has been replaced.", [button("Bring it back", () => this.restore(before))]);
  }

  /** The program that was last replaced, even in an earlier visit. */
  previous(): Program | undefined {
    return readIfPossible(read(lasting, previousKey));
  }

  private restore(program: Program): void {
    closeNotice("replaced");
    this.replace(program);
  }

  private openDraft(): boolean {
    const stored = read(lasting, draftKey);
    try {
      const program = stored === null ? this.welcome : readProgram(stored);
      if (readIfPossible(read(thisTab, visitKey()))) {
        this.showAside(program, "This tab has a program of its own, apart from your draft.");
        return false;
      }
      this.isAside = false;
      this.desk.show(program);
    } catch (error) {
      const text = `Your draft can't be opened: ${reasonOf(error)}. It has been left as it is`;
      this.showAside(this.welcome, `${text}, so what you write now is kept only in this tab.`, false);
    }
    return stored === null;
  }

  private showAside(program: Program, text: string, hasDraft = true): void {
    this.isAside = true;
    this.desk.show(readIfPossible(read(thisTab, visitKey())) ?? program);
    this.explainAside(text, hasDraft);
  }

  private explainAside(text: string, hasDraft: boolean): void {
    const keep = button("Make this my draft", () => this.keep());
    const back = button("Back to my draft", () => this.goBack());
    showNotice("aside", text, hasDraft ? [keep, back] : [keep], false);
  }

  private yieldToOtherTab(): void {
    if (this.isAside) return;
    this.isAside = true;
    this.save();
    this.explainAside("Another tab has changed your draft, so this program is now kept only in this tab.", true);
  }

  private leaveAside(): void {
    try {
      sessionStorage.removeItem(visitKey());
    } catch {
      // Then nothing was kept there.
    }
    history.replaceState(null, "", location.pathname + location.search);
    closeNotice("aside");
  }

  private keep(): void {
    const stored = read(lasting, draftKey);
    if (stored !== null && !write(lasting, previousKey, stored)) return;
    if (!write(lasting, draftKey, writeProgram(this.desk.program()))) return;
    this.leaveAside();
    this.isAside = false;
    const before = readIfPossible(stored);
    if (before && !this.desk.isExample(before)) {
      showNotice("replaced", "Your draft has been replaced.", [button("Bring it back", () => this.restore(before))]);
    }
  }

  private goBack(): void {
    const shown = this.desk.program();
    this.leaveAside();
    this.openDraft();
    const undo = button("Make it my draft after all", () => this.restore(shown));
    showNotice("replaced", "The other program has been closed.", [undo]);
  }
}
