/** Where the interval of a polynomial method lies: as given, at the jump that is named, or around the times. */
import type { Leg } from "../../api/common.js";
import type { SideName } from "../../api/signal.js";
import { masterOf } from "../../core/fields/index.js";
import { type Interval, intervalFrom, spanOf } from "../../core/fourier/interval.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { breakAt, breakInside, contains, pieceAround, repeatNear } from "../../core/fourier/timeline.js";
import { isDiscontinuous } from "../../core/modes/master-function.js";
import { Refusal } from "../../core/refusal.js";
import type { Signal } from "../signal/signal.js";

/** An interval with the width that stands for it, which is free of the rounding of its ends. */
export interface Window {
  interval: Interval;
  width: number;
}

export interface Placement {
  /** The analytic stretch that every interval lies in. */
  piece: Interval;
  /** A time well inside it. */
  inside: number;
  /** The end that every interval has at the particle or jump, if they have one. */
  particle?: number;
  side: SideName;
  /** The interval, if the request fixes it. */
  fixed?: Window;
  /** The least width that holds the times, and the greatest that crosses no jump. */
  least: number;
  room: number;
  /** The window of a width from `least` to `room`. */
  at(width: number): Window;
}

export interface PlacementRequest {
  interval?: Interval;
  width?: number;
  times?: number[];
  side?: SideName;
  leg?: Leg;
}

export function placeInterval(signal: Signal, request: PlacementRequest): Placement {
  const { interval, width, times } = request;
  if (interval && width !== undefined) {
    throw new Refusal("bad-interval", "width", "width and interval are both given; give one of them.");
  }
  const span = times && spanOf(times);
  const placement = interval
    ? given(signal, interval)
    : span && (width === undefined || signal.anchor === undefined)
      ? aroundTimes(signal, span)
      : atJump(signal, anchorFor(signal, span, request));
  if (width !== undefined) placement.fixed = checkedWindow(placement, width, "width");
  const { fixed } = placement;
  const outside = fixed && span?.find((t) => !contains(fixed.interval, t));
  if (outside !== undefined) {
    throw new Refusal(
      "time-outside-interval",
      "t",
      `t = ${outside} is outside the interval [${fixed!.interval.join(", ")}], where the polynomial means nothing; ` +
        "give times inside it, or leave the interval and its width to be chosen.",
    );
  }
  if (request.side) checkSide(signal, placement, interval ?? span);
  return placement;
}

/** The window of a width that the user gave. */
export function checkedWindow(placement: Placement, width: number, field: string): Window {
  const { inside, room, piece } = placement;
  if (!(width > 0) || sameInstant(inside + width, inside)) {
    throw new Refusal(
      "bad-interval",
      field,
      `${field} asks for an interval of length ${width}; give a longer one.`,
    );
  }
  if (width <= room || sameInstant(piece[0] + width, piece[1])) return placement.at(width);
  throw new Refusal(
    "interval-crosses-jump",
    field,
    `${field} asks for an interval of length ${width}, which would cross the next jump; give at most ${room}.`,
  );
}

function given(signal: Signal, interval: Interval): Placement {
  checkUnbroken(signal, interval, "interval", "end it there, or give width with side and leg");
  const [from, to] = interval;
  const inside = (from + to) / 2;
  const fixed = { interval, width: to - from };
  const atJumps = interval.filter((end) =>
    signal.jumps.some((time) => sameInstant(end, repeatNear(signal, time, end))),
  );
  return {
    piece: pieceAround(signal, inside, "after"),
    inside,
    particle:
      atJumps.find((end) => signal.limitAt(end) === (end === from ? "after" : "before")) ?? atJumps[0],
    side: sideOn(signal, inside, atJumps[0]),
    fixed,
    least: fixed.width,
    room: fixed.width,
    at: () => fixed,
  };
}

function atJump(signal: Signal, time: number): Placement {
  const limit = signal.limitAt(time);
  const piece = pieceAround(signal, time, limit);
  const sign = limit === "after" ? 1 : -1;
  const room = sign > 0 ? piece[1] - time : time - piece[0];
  const inside = time + sign * Math.min(room / 2, Math.max(1, Math.abs(time)));
  return {
    piece,
    inside,
    particle: time,
    side: signal.sideAt(inside),
    least: 0,
    room,
    at: (width) => ({ interval: width < room ? intervalFrom(time, sign * width) : piece, width }),
  };
}

/** Intervals start at the named jump when they can hold the times from there, and are centred on them otherwise. */
function aroundTimes(signal: Signal, span: Interval): Placement {
  checkUnbroken(signal, span, "t", "ask for each side of it separately, or use /reconstruct/auto");
  const middle = (span[0] + span[1]) / 2;
  const jump = breakAt(signal, middle);
  const piece = pieceAround(signal, middle, jump === undefined ? "after" : signal.limitAt(jump));
  const room = piece[1] - piece[0];
  const reach = Math.min(room / 2, Math.max(1, Math.abs(middle)));
  const inside = Math.max(piece[0] + reach, Math.min(piece[1] - reach, middle));
  const anchored = signal.anchor === undefined ? undefined : atJump(signal, anchorFor(signal, span));
  const at = (width: number): Window => {
    const window = anchored && contains(piece, anchored.inside) ? anchored.at(width) : undefined;
    if (window && span.every((t) => contains(window.interval, t))) return window;
    if (middle + width / 2 >= piece[1])
      return { interval: [Math.max(piece[0], piece[1] - width), piece[1]], width };
    const from = Math.max(piece[0], middle - width / 2);
    return { interval: [from, from + width], width };
  };
  const side = sideOn(
    signal,
    inside,
    span.find((t) => breakAt(signal, t) !== undefined),
  );
  return { piece, inside, side, least: span[1] - span[0], room, at };
}

/** The jump that `leg` names, in the period of the times. Without a leg, the jump that the times follow from. */
function anchorFor(
  signal: Signal,
  span?: Interval,
  { leg, width = Infinity }: PlacementRequest = {},
): number {
  const { anchor, noAnchor } = signal;
  if (anchor === undefined) {
    throw new Refusal(
      "missing-field",
      "interval",
      `interval is missing, and ${noAnchor}; give the interval's two ends.`,
    );
  }
  if (!span) return anchor;
  const middle = (span[0] + span[1]) / 2;
  const jumps = (leg ? [anchor] : [anchor, ...signal.breaks]).flatMap((time) => {
    const near = repeatNear(signal, time, middle);
    return signal.period < Infinity ? [near, near - signal.period, near + signal.period] : [near];
  });
  const holdsTimes = (time: number): boolean =>
    span.every((t) => contains(atJump(signal, time).at(width).interval, t));
  return jumps.find(holdsTimes) ?? jumps[0];
}

function sideOn(signal: Signal, inside: number, jump?: number): SideName {
  return signal.mode || jump === undefined ? signal.sideAt(inside) : jump < inside ? "after" : "before";
}

function checkUnbroken(signal: Signal, span: Interval, field: string, cure: string): void {
  const jump = breakInside(signal, span);
  if (jump === undefined) return;
  const what = signal.mode ? "the particle crosses the sphere" : "the signal jumps";
  throw new Refusal(
    "interval-crosses-jump",
    field,
    `${field} runs across t = ${jump}, where ${what}, and no polynomial converges across a discontinuity; ${cure}.`,
  );
}

/** A side that the user named must not be swapped silently for the one that the interval has. */
function checkSide(signal: Signal, { inside, side }: Placement, ends: number[] = []): void {
  const atJumps = ends.filter((end) => breakAt(signal, end) !== undefined);
  const agrees = (end: number): boolean => signal.limitAt(end) === (end < inside ? "after" : "before");
  if (atJumps.length > 0 && !atJumps.some(agrees)) {
    throw new Refusal(
      "wrong-side",
      "side",
      `side is "${signal.side}", but the interval or the times lie on the side "${side}" of the jump; leave side out, or move them.`,
    );
  }
  // Of a continuous mode, only the radial derivative differs between the sides of a particle that touches the sphere.
  const { mode } = signal;
  const sidesDiffer = mode && (mode.quantity === "drStar" || isDiscontinuous(masterOf(mode)));
  if (!sidesDiffer || signal.breaks.length || !signal.jumps.length || side === signal.side) return;
  throw new Refusal(
    "wrong-side",
    "side",
    `side is "${signal.side}", but the particle only touches this sphere, so that side lasts no time; use /reconstruct/auto.`,
  );
}
