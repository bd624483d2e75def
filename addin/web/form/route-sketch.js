// The route from the side, unrolled into one plane.

import { svg } from "../dom.js";
import { t, tIn } from "../text.js";
import { unitOf } from "../units.js";
import { displayResult } from "../values.js";

/** @import { Field, Values } from "../api.js" */

const [WIDTH, HEIGHT, MARGIN] = [320, 120, 22];
/** Rises are stretched by at most this factor, so that a long line's few metres of height still show. */
const STRETCH = 4;

/** The rows of each destination or source, or else the whole route. @param {Values[]} rows */
function waysOf(rows) {
  const named = rows.map((row) =>
    String(row.destination ?? row.source ?? "")
      .split("|")
      .map((name) => name.trim().toLowerCase())
      .filter(Boolean),
  );
  const ways = [...new Set(named.flat())].map((name) => {
    const own = named.flatMap((names, index) => (names.includes(name) ? [index] : []));
    /** @param {number} index */
    const passes = (index) => (rows[own[0]].source ? index > own[0] : index < own[own.length - 1]);
    return rows.filter((_, index) => own.includes(index) || (named[index].length === 0 && passes(index)));
  });
  return ways.length > 0 ? ways : [rows];
}

/** @param {Values[]} rows */
function legsOf(rows) {
  let [x, y] = [0, 0];
  return rows.map((row) => {
    const [angle, from] = [((row.angle_deg ?? 0) * Math.PI) / 180, { x, y }];
    x += (row.horizontal_m ?? (row.length_m ?? 0) * Math.cos(angle)) + (row.hose_m ?? 0);
    y += row.vertical_m ?? (row.length_m ?? 0) * Math.sin(angle);
    return { row, from, to: { x, y } };
  });
}

/**
 * The way that reaches farthest has the marks and the figures.
 * @param {Values[]} rows In flow order, as the server accepted them.
 * @param {Field} [route]
 */
export function routeSketch(rows, route) {
  /** @param {ReturnType<typeof legsOf>} way */
  const endOf = (way) => way.at(-1)?.to ?? { x: 0, y: 0 };
  const ways = waysOf(rows)
    .map(legsOf)
    .sort((a, b) => endOf(b).x - endOf(a).x);
  const [legs, { x, y }, endTogether] = [ways[0], endOf(ways[0]), rows.some((row) => row.source)];
  const pipes = ways.map((way) => {
    const start = endTogether ? { x: x - endOf(way).x, y: y - endOf(way).y } : { x: 0, y: 0 };
    return [start, ...way.map(({ to }) => ({ x: start.x + to.x, y: start.y + to.y }))];
  });
  const low = pipes.flat().reduce((least, point) => Math.min(least, point.y), 0);
  const high = pipes.flat().reduce((most, point) => Math.max(most, point.y), 0);
  const [fitX, fitY] = [(WIDTH - 2 * MARGIN) / Math.max(x, 1e-6), (HEIGHT - 2 * MARGIN) / Math.max(high - low, 1e-6)];
  const [scaleX, scaleY] = [Math.min(fitX, fitY * STRETCH), Math.min(fitY, fitX * STRETCH)];
  const left = (WIDTH - x * scaleX) / 2;
  const bottom = (HEIGHT + (high - low) * scaleY) / 2;
  /** @param {{x: number, y: number}} point */
  const place = (point) => ({ x: left + point.x * scaleX, y: bottom - (point.y - low) * scaleY });

  const marks = legs.flatMap(({ row, from, to }) => {
    const [start, end] = [place(from), place(to)];
    return [
      row.hose_m > 0 &&
        svg("line", { class: "hose", x1: end.x - row.hose_m * scaleX, y1: end.y, x2: end.x, y2: end.y }),
      row.equivalent_length_m > 0 && svg("path", { class: "bend", d: `M${end.x} ${end.y - 6}l6 6l-6 6l-6 -6z` }),
      (row.bends_90 > 0 || row.bends_45 > 0) &&
        svg("circle", {
          class: `bend ${row.bend_kind ?? "long"}`,
          cx: end.x,
          cy: end.y,
          r: row.bends_90 > 0 ? 3.5 : 2.5,
        }),
      row.added_gas_nm3_h > 0 && svg("path", { class: "gas", d: `M${start.x} ${start.y - 2}l-4 -9h8z` }),
    ];
  });
  const [feed, receiver] = [place({ x: 0, y: 0 }), place({ x, y })];
  const length = route?.fields?.[0];
  const [along, up] = [x, y].map((metres) => length && `${displayResult(length, metres)} ${unitOf(length)}`);
  const label = t("Route: {along} along, {up} up", { along, up });
  const rises = y >= 0;
  return svg(
    "svg",
    { class: "sketch", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label },
    pipes.map((pipe) =>
      svg("polyline", {
        points: pipe
          .map(place)
          .map((point) => `${point.x},${point.y}`)
          .join(" "),
      }),
    ),
    marks,
    svg("text", { x: 6, y: 12 }, `→ ${along}   ↑ ${up}`),
    svg("text", { x: feed.x - 4, y: feed.y + (rises ? 16 : -9) }, t("Feed")),
    svg(
      "text",
      { x: receiver.x + 4, y: receiver.y + (rises ? -9 : 16), "text-anchor": "end" },
      tIn("end of a route", "Receiver"),
    ),
  );
}
