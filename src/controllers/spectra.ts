import { Delete, Get, Path, Post, Queries, Route, Tags } from "@tsoa/runtime";
import type { SpectrumList, StoredSpectrum, UploadAnswer } from "../api/spectra.js";
import type { TableOptions } from "../api/table-format.js";
import { readFile } from "../http/body.js";
import { ApiController } from "../http/controller.js";
import { Problem } from "../runtime/problem.js";

@Route("spectra")
@Tags("Spectra")
export class SpectraController extends ApiController {
  /**
   * Reads a file of ω, re and im, as a text table or as JSON, and keeps it on disk. The same numbers always
   * get the same id.
   * @summary Upload a spectrum
   */
  @Post()
  async uploadSpectrum(@Queries() options: TableOptions): Promise<UploadAnswer> {
    const { context, runtime } = this.exchange;
    this.exchange.joinQueue();
    const bytes = await readFile(this.exchange);
    const { table, readAs, warnings } = await context.run("readTable", { bytes, options });
    const id = await runtime.spectra.save(table);
    const { omega } = table;
    return { id, rows: omega.length, omegaMin: omega[0], omegaMax: omega.at(-1)!, readAs, warnings };
  }

  /**
   * The uploaded spectra, with their sizes and the limit on their total.
   * @summary List spectra
   */
  @Get()
  listSpectra(): SpectrumList {
    return this.exchange.runtime.spectra.list();
  }

  /**
   * The numbers of an uploaded spectrum, sorted by ω.
   * @summary Get a spectrum
   * @param id From the upload. The example is that of the upload's example.
   * @example id "293c97ad8f9217d4dea5e52071690638"
   */
  @Get("{id}")
  async getSpectrum(@Path() id: string): Promise<StoredSpectrum> {
    const table = await this.exchange.runtime.spectra.find(id);
    if (!table) throw unknownSpectrum();
    // Typed arrays are sent as lists, and a copy of millions of rows would stall other requests.
    return table as unknown as StoredSpectrum;
  }

  /**
   * Removes an uploaded spectrum from the disk.
   * @summary Delete a spectrum
   * @param id From the upload. The example is that of the upload's example.
   * @example id "293c97ad8f9217d4dea5e52071690638"
   */
  @Delete("{id}")
  async deleteSpectrum(@Path() id: string): Promise<void> {
    if (!(await this.exchange.runtime.spectra.remove(id))) throw unknownSpectrum();
  }
}

function unknownSpectrum(): Problem {
  return new Problem(
    404,
    "unknown-spectrum",
    "id names no stored spectrum; upload it with POST /spectra.",
    "id",
  );
}
