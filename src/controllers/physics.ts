import { Body, Post, Route, Tags } from "@tsoa/runtime";
import type {
  ScatteringAngleAnswer,
  ScatteringAngleRequest,
  SelfForceAnswer,
  SelfForceRequest,
} from "../api/physics.js";
import type { RedshiftAnswer, RedshiftRequest } from "../api/redshift.js";
import type { SingularFieldAnswer, SingularFieldRequest } from "../api/singular-field.js";
import { ApiController } from "../http/controller.js";

@Route()
@Tags("Scattering angle, self-force and redshift")
export class PhysicsController extends ApiController {
  /**
   * The regular field and the self-force along a scattering or bound orbit, by mode-sum regularisation.
   * @summary Self-force
   * @example body {"orbit": {"velocity": 0.5, "impactParameter": 20}, "r": [16, 20, 40], "tolerance": 1e-3}
   */
  @Post("self-force")
  selfForce(@Body() body: SelfForceRequest): Promise<SelfForceAnswer> {
    return this.compute("selfForce", body);
  }

  /**
   * The series in 1/(l + ½) of a multipole at the particle, for a mode sum of your own.
   * @summary Singular field
   * @example body {"orbit": {"velocity": 0.5, "impactParameter": 20}, "r": [25], "order": 8}
   */
  @Post("singular-field")
  singularField(@Body() body: SingularFieldRequest): Promise<SingularFieldAnswer> {
    return this.compute("singularField", body);
  }

  /**
   * Gravity's regular h_uu along any orbit, and on a bound orbit the correction to the redshift.
   * @summary Redshift
   * @example body {"orbit": {"p": 10, "e": 0}, "t": [0], "tolerance": 1e-8}
   */
  @Post("redshift")
  redshift(@Body() body: RedshiftRequest): Promise<RedshiftAnswer> {
    return this.compute("redshift", body);
  }

  /**
   * The self-force's correction to the scattering angle, at fixed incoming speed and impact parameter.
   * @summary Scattering angle
   * @example body {"orbit": {"velocity": 0.5, "impactParameter": 100}, "tolerance": 1e-2}
   */
  @Post("scattering-angle")
  scatteringAngle(@Body() body: ScatteringAngleRequest): Promise<ScatteringAngleAnswer> {
    return this.compute("scatteringAngle", body);
  }
}
