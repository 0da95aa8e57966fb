// Light or dark: the system's choice, until the user makes another.
import { find } from "./dom.ts";

const key = "snobol.theme";

export function offerThemes(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const page = document.documentElement.dataset;
  const isDark = () => (page.theme ? page.theme === "dark" : system.matches);
  const label = () => (find("theme").textContent = isDark() ? "Light" : "Dark");
  const remember = (act: (storage: Storage) => void) => {
    try {
      act(localStorage);
    } catch {
      // Without storage the choice lasts until a reload.
    }
    label();
  };
  remember((storage) => (page.theme = storage.getItem(key) ?? ""));
  system.addEventListener("change", label);
  find("theme").addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    page.theme = theme;
    remember((storage) => storage.setItem(key, theme));
  });
}
