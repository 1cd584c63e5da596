import { Body, Post, Route, Tags } from "@tsoa/runtime";
import type { RadiationAnswer, RadiationRequest } from "../api/radiation.js";
import type { WaveformAnswer, WaveformRequest } from "../api/waveform.js";
import { ApiController } from "../http/controller.js";

@Route()
@Tags("Waveforms and radiation")
export class RadiationController extends ApiController {
  /**
   * The energy and angular momentum that scalar or gravitational waves carry to infinity and into the black hole.
   * @summary Radiation
   * @example body {"orbit": {"velocity": 0.5, "impactParameter": 20}, "tolerance": 1e-4}
   */
  @Post("radiation")
  radiation(@Body() body: RadiationRequest): Promise<RadiationAnswer> {
    return this.compute("radiation", body);
  }

  /**
   * The gravitational waves of a point mass at null infinity: the strain's modes, or both polarisations in a direction.
   * @summary Waveform
   * @example body {"orbit": {"velocity": 0.3, "impactParameter": 40}, "u": {"from": -400, "to": 400, "step": 20}, "theta": 1, "phi": 0.4, "tolerance": 1e-4}
   */
  @Post("waveform")
  waveform(@Body() body: WaveformRequest): Promise<WaveformAnswer> {
    return this.compute("waveform", body);
  }
}
