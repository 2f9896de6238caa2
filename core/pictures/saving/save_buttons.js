// Runs in a report: offers to save whichever chart or drawing is pointed at, touched or tabbed to.
const DOTS_PER_INCH = 600;
// The largest canvas that every browser allows.
const [MAX_AREA, MAX_SIDE] = [16e6, 16e3];

const pictures = [...document.querySelectorAll("main svg")]
  .filter((picture) => !picture.parentElement.closest("svg, .legend"));
const bar = element("span", { className: "save" });
let chosen;

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function choose(picture) {
  if (picture === chosen) return;
  chosen = picture;
  if (!picture) return bar.remove();
  // Next in the page, so that Tab reaches the buttons.
  picture.after(bar);
  const { left, top } = picture.getBoundingClientRect();
  const rightmost = document.documentElement.clientWidth - bar.offsetWidth;
  bar.style.left = `${scrollX + Math.max(0, Math.min(left, rightmost))}px`;
  bar.style.top = `${scrollY + Math.max(0, top - bar.offsetHeight + 4)}px`;
}

function nameOf(picture) {
  const title = [":scope > title", ".role-title-text text", ".role-axis-title text"].map((selector) =>
    picture.querySelector(selector)?.textContent
  ).find(Boolean);
  const words = (title ?? "").toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...["figure", pictures.indexOf(picture) + 1, ...words].join("-")].slice(0, 60).join("");
}

function sourceOf(picture, size = {}) {
  const copy = picture.cloneNode(true);
  copy.removeAttribute("tabindex");
  for (const [name, value] of Object.entries(size)) copy.setAttribute(name, value);
  return `${new XMLSerializer().serializeToString(copy)}\n`;
}

function asSvg(picture) {
  return new Blob([sourceOf(picture)], { type: "image/svg+xml" });
}

async function asPng(picture) {
  const [across, down] = [picture.width.baseVal.value, picture.height.baseVal.value];
  const scale = Math.min(DOTS_PER_INCH / 96, Math.sqrt(MAX_AREA / (across * down)), MAX_SIDE / Math.max(across, down));
  const size = { width: Math.round(across * scale), height: Math.round(down * scale) };
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(sourceOf(picture, size))}` });
  await image.decode();
  const canvas = element("canvas", size);
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: "#fff" });
  context.fillRect(0, 0, size.width, size.height);
  context.drawImage(image, 0, 0);
  const png = await new Promise((resolve) => canvas.toBlob(resolve));
  // The signature and the header take 33 bytes.
  return new Blob([png.slice(0, 33), resolutionChunk(96 * scale), png.slice(33)], { type: png.type });
}

function resolutionChunk(dotsPerInch) {
  const chunk = new TextEncoder().encode("\0\0\0\x09pHYsxxxxyyyy\x01crc.");
  const view = new DataView(chunk.buffer);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dotsPerInch / 0.0254));
  let crc = -1;
  for (const byte of chunk.subarray(4, 17)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  view.setInt32(17, ~crc);
  return chunk;
}

async function save(extension, convert) {
  const download = `${nameOf(chosen)}.${extension}`;
  const href = URL.createObjectURL(await convert(chosen));
  element("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

for (const [extension, convert] of [["svg", asSvg], ["png", asPng]]) {
  const onclick = () => save(extension, convert);
  bar.append(element("button", { type: "button", textContent: `Save ${extension.toUpperCase()}`, onclick }));
}
for (const picture of pictures) picture.tabIndex = 0;
for (const type of ["pointermove", "pointerdown", "focusin"]) {
  addEventListener(type, ({ target }) => {
    if (bar.contains(target)) return;
    const picture = pictures.find((picture) => picture.contains(target));
    if (picture || type !== "pointermove" || !bar.contains(document.activeElement)) choose(picture);
  });
}
if (pictures.length > 0) {
  const textContent = "Point at a chart or a drawing to save it as SVG or PNG.";
  document.querySelector("main").append(element("p", { className: "note hint", textContent }));
}
