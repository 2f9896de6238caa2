import { SCRIPT_POLICY } from "../../core/pictures/saving/script.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { cookieOf } from "./guard.ts";
import type { Job } from "./job.ts";
import { MAX_UPLOAD_BYTES, TOO_LARGE } from "./inputs.ts";
import { homePage, toolPage } from "./pages.ts";
import type { JobQueue } from "./queue.ts";
import type { JobSummary } from "./status.ts";
import type { Tool } from "./tool.ts";
import { TOOLS } from "./tools.ts";
import domScript from "./static/dom.js" with { type: "text" };
import formScript from "./static/form.js" with { type: "text" };
import jobScript from "./static/job.js" with { type: "text" };
import pageScript from "./static/page.js" with { type: "text" };
import style from "./static/style.css" with { type: "text" };

const SCRIPTS = new Map([["dom.js", domScript], ["form.js", formScript], ["job.js", jobScript], [
  "page.js",
  pageScript,
]]);

/** Firefox takes the saving of a picture for a visit by the report's frame, so that needs `blob:`. */
const PAGE_POLICY =
  "default-src 'self'; frame-src 'self' blob:; img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'";
/** A report is made from users' files, so it gets no origin, and no script but the one that saves its pictures. */
const REPORT_POLICY = [
  "sandbox allow-scripts allow-downloads",
  "default-src 'none'",
  SCRIPT_POLICY,
  "style-src 'unsafe-inline'",
  "img-src data:",
  "frame-ancestors 'self'",
].join("; ");

/** The cookie that tells one browser's jobs from another's. */
const OWNER = "graphloupe-browser";
const OWNER_SECONDS = 365 * 24 * 3600;

function reply(body: BodyInit, type: string, status: number = 200, more: Record<string, string> = {}): Response {
  const headers = {
    "content-type": `${type}; charset=utf-8`,
    "content-security-policy": PAGE_POLICY,
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
    ...more,
  };
  return new Response(body, { status, headers });
}

function json(value: unknown, status: number = 200): Response {
  return reply(JSON.stringify(value), "application/json", status);
}

function page(request: Request, html: string, status: number = 200): Response {
  const cookie = `${OWNER}=${crypto.randomUUID()}; Path=/; Max-Age=${OWNER_SECONDS}; HttpOnly; SameSite=Lax`;
  return reply(html, "text/html", status, cookieOf(request, OWNER) ? {} : { "set-cookie": cookie });
}

export async function route(request: Request, queue: JobQueue): Promise<Response> {
  const [first, id, part, name] = new URL(request.url).pathname.split("/").slice(1);
  const tool = TOOLS.find((tool) => tool.name === first);
  const job = first === "jobs" ? queue.find(id) : undefined;
  if (request.method === "POST" && tool) return await submit(request, tool, queue);
  if (request.method === "DELETE" && job) {
    job.stop("cancelled");
    return json(job.status);
  }
  if (request.method !== "GET") return json({ error: "There is no such action" }, 405);
  if (first === "") return page(request, homePage());
  if (tool && !id) return page(request, toolPage(tool));
  if (tool) {
    const shown = queue.find(id);
    return shown?.order.tool === tool
      ? page(request, toolPage(tool, shown))
      : page(request, toolPage(tool, "forgotten"), 404);
  }
  if (SCRIPTS.has(first)) return reply(SCRIPTS.get(first)!, "text/javascript");
  if (first === "style.css") return reply(style, "text/css");
  if (first === "jobs" && !id) return json(queue.list(cookieOf(request, OWNER)).map(summaryOf));
  if (job && part === undefined) return json(job.status);
  if (job && part === "report") {
    const report = job.status.files.find((file) => file.endsWith(".html") && file === (name || file));
    return await sendResult(job, report ?? "", "text/html", { "content-security-policy": REPORT_POLICY });
  }
  if (job && part === "files") {
    return await sendResult(job, name, "application/octet-stream", { "content-disposition": dispositionOf(job, name) });
  }
  return json({ error: "There is no such page, or the job is too old" }, 404);
}

function summaryOf({ id, order, status: { state, title, address, submitted } }: Job): JobSummary {
  return { id, page: order.tool.title, state, title, address, submitted };
}

function dispositionOf({ status }: Job, file: string): string {
  const name = status.downloads.find((download) => download.file === file)?.name;
  if (name === undefined) return "attachment";
  const encoded = encodeURIComponent(name).replace(/[()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `attachment; filename*=UTF-8''${encoded}`;
}

/** Only what the job listed as its results. */
async function sendResult(job: Job, name: string, type: string, headers: Record<string, string>): Promise<Response> {
  if (!job.status.files.includes(name)) return json({ error: "There is no such file" }, 404);
  return reply((await Deno.open(`${job.folder}/${name}`)).readable, type, 200, headers);
}

async function submit(request: Request, tool: Tool, queue: JobQueue): Promise<Response> {
  const length = request.headers.get("content-length");
  if (length === null) return json({ error: "An upload must say its length" }, 411);
  if (Number(length) > MAX_UPLOAD_BYTES) return json({ error: TOO_LARGE }, 413);
  if (queue.isFull) {
    return json({ error: "The server has too many jobs waiting. Try again when one has finished" }, 503);
  }
  try {
    const form = request.formData().catch(() => Promise.reject(usageError("The form did not arrive whole")));
    const { id, status: { address } } = await queue.submit(tool, form, cookieOf(request, OWNER));
    return json({ id, address }, 202);
  } catch (error) {
    if (error instanceof GraphloupeError) return json({ error: error.message }, 400);
    throw error;
  }
}
