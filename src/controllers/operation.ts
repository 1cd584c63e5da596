import { Get, Produces, Route, Tags } from "@tsoa/runtime";
import type { Health } from "../api/health.js";
import { ApiController } from "../http/controller.js";
import { VERSION } from "../runtime/package.js";

@Route()
@Tags("Operation")
export class OperationController extends ApiController {
  /**
   * Answers as long as the service can work, and with 503 if it has no thread or has lost its data folder.
   * It needs no token.
   * @summary Liveness
   */
  @Get("health")
  health(): Health {
    this.exchange.runtime.checkHealth();
    return { status: "ok", version: VERSION, numericsVersion: this.exchange.runtime.numericsVersion };
  }

  /**
   * Counters and gauges in Prometheus's text format.
   * @summary Metrics
   */
  @Get("metrics")
  @Produces("text/plain")
  async metrics(): Promise<string> {
    const { registry } = this.exchange.runtime.metrics;
    const text = await registry.metrics();
    this.exchange.response.type(registry.contentType).send(text);
    return text;
  }
}
