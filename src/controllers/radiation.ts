import { Body, Post, Route, Tags } from "@tsoa/runtime";
import type { RadiationAnswer, RadiationRequest } from "../api/radiation.js";
import { ApiController } from "../http/controller.js";

@Route()
@Tags("Physics")
export class RadiationController extends ApiController {
  /**
   * The scalar radiation that reaches infinity and that enters the black hole.
   * @summary Radiation
   * @example body {"orbit": {"velocity": 0.5, "impactParameter": 20}, "tolerance": 1e-4}
   */
  @Post("radiation")
  radiation(@Body() body: RadiationRequest): Promise<RadiationAnswer> {
    return this.compute("radiation", body);
  }
}
