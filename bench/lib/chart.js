import { figure } from "./report.js";

const [WIDTH, LABELS, VALUES, TOP, ROW] = [680, 210, 60, 48, 26];

const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Bars `{ label, value }`, longest first. It has its own background, since an image cannot know the page's. */
export function barChart({ title, bars }) {
  const sorted = bars.toSorted((a, b) => b.value - a.value);
  const height = TOP + sorted.length * ROW + 10;
  const rows = sorted.flatMap(({ label, value }, i) => {
    const width = Math.max(1, Math.round(((WIDTH - LABELS - VALUES) * value) / sorted[0].value));
    const y = TOP + i * ROW;
    return [
      `<text x="${LABELS - 10}" y="${y + 14}" text-anchor="end">${escape(label)}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${width}" height="18" fill="${label === "relex" ? "#2f81f7" : "#8c959f"}"/>`,
      `<text x="${LABELS + width + 6}" y="${y + 14}">${figure(value)}</text>`,
    ];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="14">
<title>${escape(title)}</title>
<style>.page{fill:#fff}text{fill:#1f2328}@media (prefers-color-scheme:dark){.page{fill:#0d1117}text{fill:#e6edf3}}</style>
<rect class="page" width="${WIDTH}" height="${height}" rx="6"/>
<text x="16" y="28" font-weight="600">${escape(title)}</text>
${rows.join("\n")}
</svg>
`;
}
