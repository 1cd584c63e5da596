/** What is known of a mode before it is evolved: how large it is, and how long it remembers. */
import { bisect } from "../numerics/roots.js";
import { localSpeed } from "../orbit/invariants.js";
import { HORIZON, RINGDOWN_TIME } from "../spacetime/schwarzschild.js";
import type { Worldline } from "./worldline.js";

/** The size, in M, of the region in which waves linger around the hole. */
const STRONG_FIELD = 20;
/** A field below this share of the particle's is not followed, since the rest's errors would set its mesh. */
const FAINTEST = 1e-2;

export class Scales {
  /** The radius of the orbit that is nearest to the sphere. */
  private readonly nearest: number;
  /** The radius within which the field must be right. */
  readonly extent: number;
  /** The size of ψ at the particle when it is nearest to the sphere. */
  readonly strength: number;

  constructor(
    readonly worldline: Worldline,
    private readonly height: number,
  ) {
    const { rMin, rMax } = worldline.orbit;
    this.nearest = Math.min(rMax, Math.max(rMin, height + HORIZON));
    this.extent = Math.max(rMin, height + HORIZON) + STRONG_FIELD;
    this.strength = worldline.strength(this.nearest);
  }

  /** The size of ψ on the sphere, if radiation does not make it larger. */
  get psi(): number {
    return this.strength * this.falloff(this.height + HORIZON);
  }

  /** The wavenumber in r* of a static field on the sphere, or at the light ring for a sphere inside it. */
  get wavenumber(): number {
    const r = Math.max(3, this.height + HORIZON);
    return ((this.worldline.l + 1) * Math.sqrt(1 - 2 / r)) / r;
  }

  /** The rate at which the field changes as the particle passes nearest to the sphere. */
  get frequency(): number {
    return this.wavenumber * localSpeed(this.worldline.orbit, this.nearest);
  }

  /** Below 1 if the sphere is so far from the orbit that the whole field must be finer by this factor. */
  get faintness(): number {
    return Math.min(1, this.falloff(this.height + HORIZON) / FAINTEST);
  }

  /** The size of a field at radius r that matters on the sphere as much as the mode itself. */
  relevantSize(r: number): number {
    const ends = [this.nearest, this.height + HORIZON];
    const between = Math.min(Math.max(...ends), Math.max(Math.min(...ends), r));
    return this.strength * Math.max(FAINTEST, this.falloff(between));
  }

  /** How long a disturbance takes to fall to `share` of itself: the ringing, then the power-law tail. */
  memory(share: number): number {
    const tail = (time: number): number =>
      Math.min(1, (2 * this.extent) / time) ** (this.worldline.l + 1) / time;
    return RINGDOWN_TIME * Math.log(1 / share) + bisect((time) => tail(time) > share, 1, 1 / share);
  }

  /** A static field at radius r as a share of its value at the orbit: r P_l(r − 1) or r Q_l(r − 1), roughly. */
  private falloff(r: number): number {
    const { l } = this.worldline;
    const distance = Math.acosh(r - 1) - Math.acosh(this.nearest - 1);
    return (r / this.nearest) * Math.exp(distance < 0 ? l * distance : -(l + 1) * distance);
  }
}
