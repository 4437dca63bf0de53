import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { parseExact } from "../../src/kernel/numbers/parse-exact.ts";
import { launchBrowser } from "../support/browser.ts";
import { json, scratch } from "../support/cli.ts";

const file = scratch();
let browser;
let page;
let mishaps = [];

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());
afterEach(async () => {
  await page?.close();
  const seen = mishaps;
  mishaps = [];
  expect(seen).toEqual([]);
});

async function open(path, width = 1366) {
  await page?.close();
  page = await browser.newPage({ viewport: { width, height: 900 }, hasTouch: true, offline: true });
  const url = pathToFileURL(path).href;
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on(
    "request",
    (request) => request.url() === url || request.url().startsWith("blob:") || mishaps.push(request.url()),
  );
  await page.goto(url);
}

/** Runs a command with `--html`, opens its page, and gives its JSON. */
async function opened(args, input, width) {
  const result = await json([...args, "--html", file("opened.html")], { input });
  await open(file("opened.html"), width);
  return result;
}

const FOUR_JOBS = "s = 2\nr p\n0 6\n2 1\n8 5\n9 1\n";
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const field = (name) => page.getByRole("textbox", { name, exact: true });
const handle = (name) => page.getByRole("slider", { name, exact: true });
const click = (name) => page.getByRole("button", { name, exact: true }).click();
const textOf = async (selector) => (await page.locator(selector).innerText()).replace(/\s+/g, " ").trim();
const valuesOf = (...names) => Promise.all(names.map((name) => field(name).inputValue()));

const focused = () => page.evaluate(() => document.activeElement.getAttribute("aria-label"));
const manyJobs = (count, setup = 1) =>
  `s = ${setup}\nr p\n${Array.from({ length: count }, (_, job) => `${4 * job} ${1 + ((5 * job) % 7)}\n`).join("")}`;

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The table of totals, by the schedules' titles. */
async function totals() {
  const rows = await page.$$eval(".totals tbody tr", (lines) =>
    lines.map((line) => [...line.cells].map((cell) => cell.textContent.trim())),
  );
  return Object.fromEntries(
    rows.map(([title, tct, ratio, flow, makespan]) => [title, { tct, ratio, flow, makespan }]),
  );
}

async function saved(label) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(`Save ${label}`)]);
  await download.saveAs(file(download.suggestedFilename()));
  return file(download.suggestedFilename());
}

/** The pixels of one unit of time, measured on the axis. */
async function unitWidth() {
  const [[zero], [next, tick]] = await page.$$eval(".tick", (ticks) =>
    ticks.map((label) => [label.getScreenCTM().e, Number(label.textContent)]),
  );
  return (next - zero) / tick;
}

async function drag(name, time, beforeLettingGo) {
  const pixels = time * (await unitWidth());
  const { x, y, width, height } = await handle(name).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + pixels, y, { steps: 4 });
  await beforeLettingGo?.();
  await page.mouse.up();
}

/** The page's totals are those that `run` gives for the instance that the page saves. */
async function expectAsRun(...flags) {
  const { h, rules, optimal } = await json(["run", await saved("JSON"), ...flags]);
  const pick = ({ tct, flow, makespan }) => ({ tct, flow, makespan });
  const expected = Object.entries({ H: h, ...rules }).map(([name, schedule]) => [name, pick(schedule)]);
  await eventually(totals).toMatchObject({ ...Object.fromEntries(expected), OPT: { tct: optimal.tct } });
  return optimal;
}

test("jobs are dragged, snap to events, and come back with undo", async () => {
  await opened(["run", "-", "--rule", "Patient"], FOUR_JOBS);
  expect(await totals()).toMatchObject({ H: { tct: "60", makespan: "25" }, Patient: { tct: "57" } });
  await field("release of J2").fill("2+eps");
  await drag("release of J4", -6.9);
  await drag("processing of J3", -3.2);
  expect(await valuesOf("release of J4", "processing of J3")).toEqual(["2+ε", "2"]);
  await page.getByLabel("NOPT").check();
  const { tctNonpreemptive } = await expectAsRun("--rule", "Patient");
  await eventually(totals).toMatchObject({ NOPT: { tct: tctNonpreemptive } });

  await press("Control+z", "Control+z", "Control+z");
  expect(await valuesOf("release of J2", "release of J4", "processing of J3")).toEqual(["2+ε", "9", "5"]);
  await click("Redo");
  expect(await valuesOf("release of J4")).toEqual(["2+ε"]);
  await click("Reset");
  expect((await totals()).H.tct).toBe("60");
});

test("the keyboard alone moves, adds and removes jobs", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  for (let tabs = 0; tabs < 30 && (await focused()) !== "release of J1"; tabs++) await press("Tab");
  await press("ArrowDown", "ArrowRight", "Shift+ArrowLeft", "Tab", "Shift+ArrowRight");
  expect(await valuesOf("release of J2", "processing of J2")).toEqual(["3-ε", "1+ε"]);
  await press("Shift+Tab", "PageUp");
  expect(await valuesOf("release of J2")).toEqual(["8"]);
  await press("+", "Home", "ArrowLeft", "ArrowUp", "Delete");
  expect(await focused()).toBe("release of J5");
  const { jobs } = JSON.parse(readFileSync(await saved("JSON"), "utf8"));
  expect(jobs.map((job) => Object.values(job).join())).toEqual(["J1,0,6", "J2,8,1+ε", "J3,8,5", "J5,0,1+ε"]);
});

test("values, rules and claims are typed, and their errors show in place", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  await field("processing of J1").fill("-1");
  expect([await textOf(".jobs [role=alert]"), (await totals()).H.tct]).toEqual([
    "a time cannot be negative",
    "60",
  ]);
  await field("id of job 1").fill("J2");
  expect(await textOf(".jobs [role=alert]")).toBe('another job has the id "J2"');

  const rule = "rule Mine:\n  preempt when gain > 2 * wasted";
  await field("Text of the rules").fill(rule.replace("wasted", "wastd"));
  expect(await textOf(".rules [role=alert]")).toContain(
    'line 2, column 27: unknown name "wastd"; did you mean "wasted"?',
  );
  expect(await textOf(".rules mark")).toBe("wastd");
  await field("Text of the rules").fill(rule);
  await field("Text of the claim").fill("tct(Mine) <=");
  expect([await textOf(".claim [role=alert]"), await page.locator(".verdict").count()]).toEqual([
    expect.stringContaining("column 13: expected a number"),
    0,
  ]);
  await field("Text of the claim").pressSequentially(" 1/2 tct(H)");
  expect(await textOf(".claim .sides")).toMatch(/ 5\d ≤ 30 false$/);

  writeFileSync(file("mine.rules"), rule);
  await page.getByLabel("model").selectOption("startup");
  await field("repeat").fill("1/3");
  await expectAsRun("--rules", file("mine.rules"));
  await page.getByLabel("model").selectOption("job-setups");
  await field("setup of J3").fill("1/7");
  await expectAsRun("--rules", file("mine.rules"));
});

test("a rule's decisions are stepped through, and H's choice at a tie can be turned", async () => {
  await opened(["run", "-", "--rule", "Patient"], FOUR_JOBS);
  await click("Next decision");
  expect(await textOf(".stepper")).toContain(
    "At t = 2, J2 preempts J1. preempt when gain > m * wasted gain > m * wasted ⟶ 3 > 1 * 2 ⟶ 3 > 2 true",
  );
  const { x, y, width } = await page.locator(".machine").nth(1).boundingBox();
  await page.mouse.click(x + 0.75 * width, y + 5);
  expect(await textOf(".story")).toBe("At t = 16, the machine is free, and starts J3.");
  await field("processing of J2").fill("4");
  await page.getByLabel("Rule to step through").selectOption("H");
  await click("Next decision");
  expect(await textOf(".story")).toContain("J1 goes on, and J2 waits. It is a tie");
  await click("Preempt instead");
  expect(await textOf(".story")).toContain("J2 preempts J1.");
  expect(JSON.parse(readFileSync(await saved("JSON"), "utf8")).ties).toEqual(["preempt"]);
  await expectAsRun();
});

test.each([
  ["subset", "prove", "for all subsets I: for all k: C(Patient, k) <= C(Patient[I], k)"],
  ["variant", "check", "for all shorter V: tct(H[V]) <= tct(H)", "--engine", "exhaustive", "--setup", "3"],
  [
    "ties",
    "check",
    "waste <= 0 or tct(H) <= tct(OPT) or pmin < pmax - s",
    "--ties",
    "any",
    "--engine",
    "exhaustive",
  ],
])("a counterexample with its %s opens on its violation", async (part, ...args) => {
  const { counterexample } = await opened([...args, "--workers", "1"]);
  expect(counterexample[part]).toBeDefined();
  await eventually(() => textOf(".verdict")).toMatch(/^False on this instance/);
  const blamed = await page.$$eval(".blamed", (lines) =>
    lines.map((line) => [".left", ".right"].map((side) => line.querySelector(side).textContent)),
  );
  expect(blamed).toEqual(counterexample.failures.map(({ left, right }) => [left.lower, right.upper]));
  expect(counterexample).toMatchObject(JSON.parse(readFileSync(await saved("JSON"), "utf8")));
});

test("a claim that holds opens on a sample, where jobs are ticked for the subset", async () => {
  await opened(["check", "lemma-8", "--engine", "exhaustive", "--max-jobs", "2", "--workers", "1"]);
  expect(await textOf(".masthead")).toMatch(
    /No counterexample was found, so these jobs are only a sample.*holds for/,
  );
  await page.getByLabel("J1 is in the subset").uncheck();
  const { subset } = await json(["run", await saved("JSON")]);
  expect([await textOf(".verdict"), (await totals())["H[I]"].tct]).toEqual([
    "True on this instance and subset",
    subset.tct,
  ]);
});

test("worst opens on its witness, which meets the claim with equality", async () => {
  const { lower } = await opened([
    "worst",
    "tct",
    "--engine",
    "exhaustive",
    "--max-jobs",
    "3",
    "--workers",
    "1",
  ]);
  expect(await valuesOf("Text of the claim")).toEqual([`tct(H) <= ${lower} * tct(OPT)`]);
  await eventually(() => textOf(".sides")).toMatch(/ (\d+) ≤ \1 true$/);
  expect((await totals()).H.ratio).toContain(`${lower} ≈`);
});

test("names stay text, in the page and in all that it saves", async () => {
  const ids = ["</script><img src=x>", "<!--<script>", "\\end{x}%$&\"'", "żółć 日本 \u2028x"];
  const jobs = ids.map((id, job) => ({ id, release: job, processing: 40 - 9 * job }));
  await opened(["run", "-"], JSON.stringify({ setup: 1, jobs }));
  await field("Text of the rules").fill(`# ${ids[0]}\nrule Mine: preempt when never`);
  await field("Text of the claim").fill(ids[0]);
  await open(await saved("Page"));
  expect(await valuesOf("id of job 1", "id of job 2", "Text of the claim")).toEqual([ids[0], ids[1], ids[0]]);
  expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 3]);
  await eventually(async () => Object.keys(await totals())).toEqual(["H", "Mine", "OPT"]);
  expect(JSON.parse(readFileSync(await saved("JSON"), "utf8")).jobs.map(({ id }) => id)).toEqual(ids);
  const { tct } = (await totals()).Mine;
  expect(readFileSync(await saved("TikZ"), "utf8")).toMatch(
    new RegExp(`\\$<\\$/script.*Mine: makespan \\d+, total completion time ${tct}`, "s"),
  );
  await open(await saved("SVG"));
  expect(await page.$$eval("text", (texts) => texts.map((text) => text.textContent))).toContain(ids[1]);
});

test("a long instance is cut and read-only, says so, and brackets its optimum", async () => {
  await opened(["run", "-", "--timeout", "0.01"], manyJobs(1100, "3/2"));
  expect(await textOf(".masthead")).toMatch(/only the 1,000 released first.*1,000 jobs are read-only/);
  expect([await page.locator(".handle").count(), (await totals()).OPT.tct]).toEqual([
    0,
    expect.stringMatching(/^\[\d+(\.5)?, \d+(\.5)?\]$/),
  ]);
  await click("Keep the first 100 released");
  await drag("release of J2", 8);
  const { h } = await json(["run", await saved("JSON"), "--timeout", "0.01"]);
  expect([await page.locator(".release-handle").count(), Number((await totals()).H.tct)]).toEqual([
    100,
    parseExact(h.tct).approximate(),
  ]);
  expect(await valuesOf("release of J2")).not.toEqual(["4"]);
});

test("the page fits a phone", async () => {
  await opened(["run", "examples/job-setups.csv", "--rule", "DelayedSPT"], "", 360);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const overflows = await page.$$eval(".frame", (all) => all.map((one) => one.scrollWidth - one.clientWidth));
  expect(overflows).toEqual([0, 0]);
});

test("a long drag by touch goes all the way, and one that the browser takes over is undone", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  async function slide(time) {
    const { x, y, width, height } = await handle("release of J2").boundingBox();
    const [start, pixels] = [{ x: x + width / 2, y: y + height / 2 }, time * (await unitWidth())];
    await touch("touchStart", start);
    for (let step = 1; step <= 10; step++)
      await touch("touchMove", { ...start, x: start.x + (pixels * step) / 10 });
  }
  await slide(12);
  await touch("touchEnd");
  await eventually(() => valuesOf("release of J2")).toEqual(["14"]);
  await slide(-5);
  await eventually(() => valuesOf("release of J2")).toEqual(["9"]);
  await touch("touchCancel");
  await eventually(() => valuesOf("release of J2")).toEqual(["14"]);
  expect(readFileSync(file("opened.html"), "utf8")).toContain("-webkit-user-select:none");
});

test("Escape cancels a drag, and leaves undo and redo as they were", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  await field("processing of J1").fill("7");
  await click("Undo");
  await drag("release of J2", 6, async () => {
    expect(await valuesOf("release of J2")).toEqual(["8"]);
    await press("Escape");
    await page.mouse.move(600, 300);
  });
  expect([await valuesOf("release of J2"), await textOf("h1")]).toEqual([["2"], "schedproof Standard input"]);
  await click("Redo");
  expect(await valuesOf("release of J2", "processing of J1")).toEqual(["2", "7"]);
});

test("a reload asks first, if it would discard edits that no saved page has", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  let questions = 0;
  page.on("dialog", (dialog) => {
    questions++;
    dialog.accept();
  });
  const asked = [];
  for (const save of [() => click("Reset"), () => saved("Page"), () => saved("JSON")]) {
    await drag("release of J2", 6);
    await save();
    await page.reload();
    asked.push(questions);
  }
  expect(asked).toEqual([0, 0, 1]);
});

test("the focus outlives the control that had it", async () => {
  await opened(["run", "-"], FOUR_JOBS);
  await page.getByRole("button", { name: "Remove J4" }).focus();
  await press("Enter");
  expect(await focused()).toBe("Remove J3");
  await press("Enter", "Enter", "Enter");
  expect([await focused(), await page.locator(".jobs tbody tr").count()]).toEqual(["Remove J1", 1]);
  await handle("release of J1").focus();
  await press("+", "Control+z");
  expect(await focused()).toMatch(/ of J1$/);
});

test("the schedules that a claim names are drawn, and so is lost work", async () => {
  const flags = ["--engine", "exhaustive", "--max-jobs", "2", "--workers", "1"];
  const { counterexample } = await opened(["check", "tct(H) <= tct(SRPT)", ...flags]);
  const [{ right }] = counterexample.failures;
  expect([(await totals()).SRPT.tct, counterexample.schedules[1].tct]).toEqual([right.lower, right.lower]);

  await opened(["run", "-"], "s = 1\nr p\n0 9\n5 1\n");
  expect(await page.locator(".lost").count()).toBe(0);
  await page.getByLabel("model").selectOption("startup");
  const { width } = await page.locator("path.lost").first().boundingBox();
  expect(width / (await unitWidth())).toBeCloseTo(4, 1);
  expect(await textOf(".legend")).toContain("lost work");
});

test("the page and its copy state the assumption, and an instance outside it shows nothing", async () => {
  const flags = ["--engine", "exhaustive", "--max-jobs", "2", "--workers", "1"];
  await opened(["worst", "makespan", "--assume", "pmax <= 3", ...flags]);
  await eventually(() => textOf(".verdict")).toBe("True on this instance");
  await field("processing of J1").fill("4");
  expect(await textOf(".verdict")).toBe('Vacuous here: the premise "(pmax <= 3)" is not met');
  await open(await saved("Page"));
  expect(await textOf(".note")).toMatch(/assuming pmax <= 3: .*model setup; ties keep/);
});

test.each([10, 30, 100])(
  "with %i jobs each lane has a label, and the schedules stay in sight",
  async (jobs) => {
    await opened(["run", "-", "--timeout", "0.01", "--rule", "Patient"], manyJobs(jobs));
    const last = handle(`release of J${jobs}`);
    await field(`release of J${jobs}`).focus();
    const boxes = await Promise.all(
      [last, page.locator(".lanes"), page.locator(".totals")].map((one) => one.boundingBox()),
    );
    const [lane, lanes, table] = boxes;
    expect(await page.locator(".job-name").count()).toBe(jobs);
    expect(lane.height).toBeGreaterThanOrEqual(15);
    expect(lane.y + lane.height).toBeLessThanOrEqual(lanes.y + lanes.height + 1);
    expect(table.y + table.height).toBeLessThanOrEqual(900);
    // At 100 jobs the chart is zoomed in, and both of its parts must scroll sideways to the job.
    const scrolls = () => page.$$eval(".frame", (frames) => frames.map(({ scrollLeft }) => scrollLeft));
    await eventually(async () => new Set(await scrolls()).size).toBe(1);
    expect((await last.boundingBox()).x).toBeLessThan(lanes.x + lanes.width);
  },
);
