// Steps through one match, forwards and back.
import type { Step } from "../engine/requests.ts";
import { counted, element, find } from "./dom.ts";
import { drawCaptures, drawPatterns, drawRoomForPatterns, drawRow, drawSubject, drawWords } from "./match_drawing.ts";
import { isRetreat, type Scene, scenesOf } from "./match_scenes.ts";

const millisecondsOfStep = 800;

/** Scrolls one box, and never the page. */
function keepInView(box: HTMLElement, part: Element | null): void {
  if (!part) return;
  const [outer, inner] = [box.getBoundingClientRect(), part.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 3;
}

export function isFinished(steps: Step[]): boolean {
  const last = steps.at(-1);
  return last?.nesting === 0 && (last.kind === "succeeded" || last.kind === "failed");
}

export class MatchPlayer {
  private readonly slider = find<HTMLInputElement>("slider");
  private readonly trail = find("trail");
  private scenes: Scene[] = [];
  private readonly patterns = element("div");
  private place = 0;
  private utf8 = false;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor() {
    const on = (id: string, place: () => number) => find(id).addEventListener("click", () => this.jumpTo(place()));
    on("first-step", () => 0);
    on("step-back", () => this.place - 1);
    on("step-on", () => this.place + 1);
    on("last-step", () => this.scenes.length - 1);
    on("next-retreat", () => this.nextRetreat());
    find("play").addEventListener("click", () => (this.timer === undefined ? this.play() : this.pause()));
    this.slider.addEventListener("input", () => this.jumpTo(this.slider.valueAsNumber - 1));
    this.trail.addEventListener("click", ({ target }) => {
      this.jumpTo([...this.trail.children].findIndex((row) => row.contains(target as Node)));
    });
    find("player").addEventListener("keydown", (event) => this.takeKey(event));
  }

  load(steps: Step[], utf8: boolean): void {
    this.scenes = scenesOf(steps);
    this.utf8 = utf8;
    this.slider.max = String(steps.length);
    this.trail.replaceChildren(...this.scenes.map((scene, index) => drawRow(scene, index + 1, utf8)));
    this.trail.scrollTop = 0;
    find("patterns").replaceChildren(this.patterns, drawRoomForPatterns(this.scenes));
    const note = `Only the first ${counted(steps.length, "step")} of this match can be shown.`;
    find("unfinished").textContent = isFinished(steps) ? "" : note;
    this.jumpTo(0);
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    find("play").textContent = "Play";
  }

  private play(): void {
    if (this.place === this.scenes.length - 1) this.show(0);
    find("play").textContent = "Pause";
    this.timer = setInterval(() => {
      this.show(this.place + 1);
      if (this.place === this.scenes.length - 1) this.pause();
    }, millisecondsOfStep);
  }

  private nextRetreat(): number {
    return this.scenes.findIndex(({ step }, index) => index > this.place && isRetreat(step));
  }

  private takeKey(event: KeyboardEvent): void {
    const [back, on] = [this.place - 1, this.place + 1];
    const last = this.scenes.length - 1;
    const places = { ArrowLeft: back, ArrowUp: back, ArrowRight: on, ArrowDown: on, Home: 0, End: last };
    const place = places[event.key as keyof typeof places];
    if (place === undefined || event.target === this.slider || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.jumpTo(place);
  }

  private jumpTo(place: number): void {
    this.pause();
    this.show(place);
  }

  private show(place: number): void {
    const scene = this.scenes[place];
    if (!scene) return;
    this.trail.querySelector("[aria-current]")?.removeAttribute("aria-current");
    this.trail.children[place]?.setAttribute("aria-current", "step");
    this.place = place;
    this.drawStage(scene);
    keepInView(this.trail, this.trail.children[place] ?? null);
    this.slider.value = String(place + 1);
    find("step-count").textContent = `Step ${place + 1} of ${this.scenes.length}`;
    // A disabled button would lose the focus, and the keys with it.
    const [isFirst, isLast] = [place === 0, place === this.scenes.length - 1];
    const idle = { "first-step": isFirst, "step-back": isFirst, "step-on": isLast, "last-step": isLast };
    for (const [id, isIdle] of Object.entries({ ...idle, "next-retreat": this.nextRetreat() < 0 })) {
      find(id).ariaDisabled = String(isIdle);
    }
  }

  private drawStage(scene: Scene): void {
    const subject = find("subject");
    subject.replaceChildren(drawSubject(scene, this.utf8));
    keepInView(subject, subject.querySelector(".cursor"));
    this.patterns.replaceChildren(...drawPatterns(scene));
    keepInView(find("patterns"), this.patterns.querySelector(".pattern:last-child mark"));
    find("captures").replaceChildren(...drawCaptures(scene));
    find("narration").replaceChildren(drawWords(scene.step));
  }
}
