import { Body, Post, Route, Tags } from "@tsoa/runtime";
import type { AtParticleAnswer, AtParticleRequest } from "../api/at-particle.js";
import { ApiController } from "../http/controller.js";

@Route()
@Tags("Orbits and modes")
export class AtParticleController extends ApiController {
  /**
   * Every mode up to lMax and its first derivatives at the particle, from both sides, for your own mode sums.
   * @summary Modes at the particle
   * @example body {"orbit": {"energy": 1.1, "rMin": 4}, "r": [6, 10], "lMax": 3}
   */
  @Post("modes/at-particle")
  modesAtParticle(@Body() body: AtParticleRequest): Promise<AtParticleAnswer> {
    return this.compute("atParticle", body);
  }
}
