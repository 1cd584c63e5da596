/** A plot's numbers and picture, as files. */
import { html } from "./dom.js";

/** @typedef {[name: string, values: (number | null)[]][]} Columns */

const LEGEND_LINE = 18;

/**
 * A caption with a button for the data and one for the image.
 * @param {string} title
 * @param {Columns} columns
 * @param {"PNG" | "SVG"} format
 * @param {() => Blob | Promise<Blob>} image
 */
export function downloads(title, columns, format, image) {
  const buttons = Object.entries({ CSV: () => csv(columns), [format]: image }).map(([kind, make]) => {
    const onclick = async () =>
      save(await make(), `${title.replace(/[\s/*|]+/g, "-")}.${kind.toLowerCase()}`);
    return html("button", { onclick, ariaLabel: `Download ${kind}: ${title}` }, kind);
  });
  return html("figcaption", { className: "copy" }, "Download", ...buttons);
}

/**
 * A drawing with its downloads.
 * @param {string} title
 * @param {SVGElement} drawing
 * @param {Columns} columns
 */
export function svgFigure(title, drawing, columns) {
  const image = () => new Blob([new XMLSerializer().serializeToString(drawing)], { type: "image/svg+xml" });
  return html("figure", { className: "plot" }, drawing, downloads(title, columns, "SVG", image));
}

/**
 * A plot's canvas on white, above the legend that the page keeps outside it.
 * @param {HTMLCanvasElement} plot
 * @param {import("./plot.js").Curve[]} curves
 * @param {string} font
 * @returns {Promise<Blob>}
 */
export function png(plot, curves, font) {
  const height = plot.height + devicePixelRatio * LEGEND_LINE * (curves.length + 0.5);
  const canvas = html("canvas", { width: plot.width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  Object.assign(pen, { fillStyle: "white", font }).fillRect(0, 0, plot.width, height);
  pen.drawImage(plot, 0, 0);
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, plot.height);
  for (const [row, { label, colour, dashed }] of curves.entries()) {
    pen.fillStyle = colour;
    pen.fillText(`${dashed ? "- -" : "—"} ${label}`, 84, LEGEND_LINE * (row + 1));
  }
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(/** @type {Blob} */ (blob))));
}

/** @param {Columns} columns */
function csv(columns) {
  const rows = columns[0][1].map((_, row) => columns.map(([, values]) => values[row]));
  const lines = [columns.map(([name]) => `"${name}"`), ...rows].map((cells) => `${cells.join(",")}\n`);
  return new Blob(lines, { type: "text/csv" });
}

/**
 * @param {Blob} blob
 * @param {string} download
 */
function save(blob, download) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
