// The editor's looks, in the colours of frame.css, whose rules don't reach into its shadow root.
import { EditorView } from "@codemirror/view";

const severities = { error: "var(--bad)", warning: "var(--back)", info: "var(--accent)" };

// CodeMirror's own marks are images, which would have to be allowed by the page's security policy.
const diagnostics = Object.entries(severities).flatMap(([name, colour]) => [
  [`.cm-lintRange-${name}`, { backgroundImage: "none", textDecoration: `underline wavy ${colour} 1.5px` }],
  [`.cm-lint-marker-${name}`, { content: "normal", background: colour }],
  [`.cm-diagnostic-${name}`, { borderLeftColor: colour }],
]);

export const editorTheme = EditorView.theme({
  "&": {
    height: "100%",
    minHeight: "inherit",
    maxHeight: "inherit",
    color: "var(--ink)",
    fontSize: "var(--code-size)",
  },
  "&.cm-focused": { outline: "none" },
  // An outline would pass under the gutter.
  "&.cm-focused::after": {
    content: '""',
    position: "absolute",
    inset: 0,
    zIndex: 250,
    border: "2px solid var(--accent)",
    pointerEvents: "none",
  },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6", fontVariantLigatures: "none" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 12px 0 8px" },
  ".cm-gutters": { background: "var(--paper)", color: "var(--faint)", border: "none" },
  ".cm-gutter-lint": { width: "1.1em" },
  ".cm-lint-marker": { width: "0.6em", height: "0.6em", margin: "0.3em 0 0 0.2em", borderRadius: "50%" },
  ".cm-lintRange": { textUnderlineOffset: "3px", textDecorationSkipInk: "none" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-wash)", outline: "1px solid var(--edge)" },
  ".cm-tooltip": {
    maxWidth: "min(34rem, 90vw)",
    background: "var(--paper)",
    border: "1px solid var(--edge)",
    borderRadius: "6px",
    font: "0.9rem/1.45 var(--sans)",
  },
  ".entry": { padding: "8px 12px" },
  ".entry h3, .entry p, .entry pre": { margin: "4px 0", fontSize: "inherit" },
  ".entry pre, .entry code": { fontFamily: "var(--mono)" },
  ".offered": { boxShadow: "inset 3px 0 var(--line)" },
  ".linked": { background: "var(--accent-wash)", boxShadow: "inset 3px 0 var(--accent)" },
  ".commentColour": { color: "var(--faint)" },
  ".literalColour": { color: "var(--good)" },
  ".labelColour": { color: "var(--label)" },
  ".functionColour": { color: "var(--accent)" },
  ".specialColour": { color: "var(--back)" },
  ...Object.fromEntries(diagnostics),
});
