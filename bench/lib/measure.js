// The process of one measurement. It sends its result to run.js.

let message;
try {
  const { title, measure, chart } = await import(new URL(`../measurements/${process.argv[2]}.js`, import.meta.url));
  const { warmUp } = await import("./warm-up.js");
  await warmUp();
  const rows = (await measure()) ?? [];
  message = { title, rows, chart: chart?.(rows) };
} catch (error) {
  message = { error: String(error?.stack ?? error) };
}
process.send(message, () => process.exit());
